// Runs a formula's syntax tree once, on terms in place of numbers. What it does to them is the program.
import type { AnyNode, Function as FunctionNode, MemberExpression, Pattern } from "acorn";
import { InputError } from "../errors.ts";
import { type Cell, Flow, Refusal, UNSET } from "./flow.ts";
import { Term } from "./graph.ts";
import type { Memory } from "./memory.ts";
import { isNullish, operate, truthOf } from "./operators.ts";
import { type AnyFunction, syntaxOf } from "./syntax.ts";
import { Callable, globalsOf, memberOf, operandOf, Scope, Sequence, View } from "./values.ts";

const DEEPEST_CALL = 32;
const LONGEST_QUOTE = 60;
const ONLY_FOR_OF = "a formula's only loop is `for...of`, over self.neighbours(range), self.contacts(gap) or a list.";
const CURES: Readonly<Record<string, string>> = {
  ForStatement: ONLY_FOR_OF,
  ForInStatement: ONLY_FOR_OF,
  WhileStatement: ONLY_FOR_OF,
  DoWhileStatement: ONLY_FOR_OF,
  BreakStatement: "a loop cannot end early. Use `continue`, and keep what was found in a variable.",
  SwitchStatement: "a formula has no `switch`. Use `if`.",
  ThisExpression: "a formula has no `this`. Take what it needs through `uses` or `params`.",
};

/** Whether a `?.` stands anywhere in a chain of members. */
const isOptional = (node: AnyNode): boolean =>
  node.type === "MemberExpression" && (node.optional || isOptional(node.object));

/** One call that is being traced. */
interface Frame {
  readonly text: string;
  readonly result: Cell;
  readonly depth: number;
  isInLoop: boolean;
}

/** Traces formulas into one graph. It throws an `InputError` that quotes the code for anything that it cannot compile. */
export class Tracer {
  readonly flow: Flow;
  private readonly graph: Memory;
  private readonly place: string;
  private readonly globals: Readonly<Record<string, unknown>>;
  private frame: Frame;

  /** `place` begins each error's message. */
  constructor(graph: Memory, place: string) {
    this.graph = graph;
    this.place = place;
    this.flow = new Flow(graph);
    this.globals = globalsOf(graph);
    this.frame = { text: "", result: this.flow.cell(UNSET), depth: 0, isInLoop: false };
  }

  /** What a function gives for these arguments. */
  call(callee: unknown, args: unknown[]): unknown {
    if (callee instanceof Callable) return callee.call(args);
    if (callee === this.globals.Number) return operate(this.graph, this.flow, "+", args[0], 0);
    const syntax = typeof callee === "function" ? syntaxOf(callee as AnyFunction) : undefined;
    if (syntax) return this.enter(syntax.tree, syntax.text, new Scope(), args);
    throw new Refusal(
      "this is no function that a formula can call. Write it as a plain function, and list it in `uses`.",
    );
  }

  private enter(tree: FunctionNode, text: string, outer: Scope, args: unknown[]): unknown {
    const { flow, frame } = this;
    if (tree.async || tree.generator) throw new Refusal("a formula cannot be async or a generator.");
    if (frame.depth === DEEPEST_CALL) throw new Refusal("a formula cannot call itself. Write the steps out.");
    const { path } = flow;
    const scope = new Scope(outer);
    const result = flow.cell(UNSET);
    this.frame = { text, result, depth: frame.depth + 1, isInLoop: false };
    for (const [index, param] of tree.params.entries()) this.bind(param, args[index], scope);
    const value = this.trace(tree.body, scope);
    if (flow.path) flow.assign(result, tree.body.type === "BlockStatement" ? undefined : value);
    flow.path = path;
    this.frame = frame;
    return result.value;
  }

  private trace(node: AnyNode, scope: Scope): unknown {
    return this.at(node, () => this.visit(node, scope));
  }

  private at<Result>(node: AnyNode, action: () => Result): Result {
    const { text } = this.frame;
    try {
      return action();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const code = text.slice(node.start, node.end).replace(/\s+/g, " ");
      const quote = code.length > LONGEST_QUOTE ? `${code.slice(0, LONGEST_QUOTE)}...` : code;
      throw new InputError(`${this.place}, at \`${quote}\`: ${error.message}`);
    }
  }

  private visit(node: AnyNode, scope: Scope): unknown {
    const { flow, frame } = this;
    const trace = (child: AnyNode | null | undefined): unknown => (child ? this.trace(child, scope) : undefined);
    switch (node.type) {
      case "BlockStatement":
        return this.block(node.body, new Scope(scope));
      case "EmptyStatement":
      case "FunctionDeclaration":
        return undefined;
      case "ExpressionStatement":
        return void trace(node.expression);
      case "ChainExpression":
        return trace(node.expression);
      case "VariableDeclaration":
        for (const { id, init } of node.declarations) {
          if (node.kind === "var" && id.type === "Identifier" && scope.find(id.name))
            throw new Refusal("this `var` is declared twice. Use `let` or `const`.");
          this.bind(id, trace(init), scope);
        }
        return undefined;
      case "IfStatement":
      case "ConditionalExpression":
        return flow.branch(
          this.truth(trace(node.test)),
          () => trace(node.consequent),
          () => trace(node.alternate),
        );
      case "ReturnStatement":
        if (frame.isInLoop) throw new Refusal(CURES.BreakStatement);
        flow.assign(frame.result, trace(node.argument));
        flow.path = undefined;
        return undefined;
      case "ContinueStatement":
        flow.path = undefined;
        return undefined;
      case "ForOfStatement":
        if (node.left.type !== "VariableDeclaration") throw new Refusal("declare the loop's variable with `const`.");
        return this.loop(node.left.declarations[0].id, trace(node.right), node.body, scope);
      case "Literal":
        return node.value;
      case "TemplateLiteral":
        if (node.expressions.length > 0) break;
        return node.quasis[0].value.cooked;
      case "Identifier":
        return Object.hasOwn(this.globals, node.name) && !scope.find(node.name)
          ? this.globals[node.name]
          : this.cellOf(node.name, scope).value;
      case "ArrayExpression":
        return node.elements.map(trace);
      case "ObjectExpression":
        return Object.fromEntries(
          node.properties.map((each) =>
            each.type === "Property" ? [this.keyOf(each.key, each.computed, scope), trace(each.value)] : [trace(each)],
          ),
        );
      case "ArrowFunctionExpression":
      case "FunctionExpression":
        return new Callable((args) => this.enter(node, frame.text, scope, args));
      case "MemberExpression":
        return this.member(trace(node.object), this.keyOf(node.property, node.computed, scope), isOptional(node));
      case "CallExpression": {
        const [callee, args] = [trace(node.callee), node.arguments.map(trace)];
        return flow.forEachCase(callee, (each) => this.call(each, args));
      }
      case "SequenceExpression":
        return node.expressions.map(trace).at(-1);
      case "UnaryExpression":
        return this.unary(node.operator, trace(node.argument));
      case "BinaryExpression":
      case "LogicalExpression":
        return this.binary(node.operator, trace(node.left), () => trace(node.right));
      case "AssignmentExpression":
        return this.assign(node.left, scope, (old) =>
          node.operator === "="
            ? trace(node.right)
            : this.binary(node.operator.slice(0, -1), old(), () => trace(node.right)),
        );
      case "UpdateExpression": {
        const before = trace(node.argument);
        const after = this.assign(node.argument, scope, () => this.binary(node.operator[0], before, () => 1));
        return node.prefix ? after : before;
      }
    }
    throw new Refusal(
      CURES[node.type] ??
        "a formula cannot do this. It has numbers, variables, conditions, loops over neighbours and calls.",
    );
  }

  private block(statements: readonly AnyNode[], scope: Scope): undefined {
    const { text } = this.frame;
    for (const each of statements) {
      if (each.type === "FunctionDeclaration" && each.id)
        this.bind(each.id, new Callable((args) => this.enter(each, text, scope, args)), scope);
    }
    for (const statement of statements) if (this.flow.path) this.trace(statement, scope);
  }

  /** A list that is known beforehand is unrolled. */
  private loop(pattern: Pattern, items: unknown, body: AnyNode, outer: Scope): undefined {
    const { flow, frame } = this;
    const { isInLoop } = frame;
    const turn = (item: unknown): void => {
      const { path } = flow;
      const scope = new Scope(outer);
      this.bind(pattern, item, scope);
      this.trace(body, scope);
      flow.path = path;
    };
    frame.isInLoop = true;
    if (items instanceof Sequence) items.loop(turn);
    else if (Array.isArray(items)) for (const item of items) turn(item);
    else throw new Refusal(ONLY_FOR_OF);
    frame.isInLoop = isInLoop;
  }

  private bind(pattern: AnyNode, value: unknown, scope: Scope): void {
    this.at(pattern, () => {
      if (pattern.type === "Identifier") scope.cells.set(pattern.name, this.flow.cell(value));
      else if (pattern.type === "AssignmentPattern") {
        const given = this.flow.forEachCase(value, (each) =>
          each === undefined ? this.trace(pattern.right, scope) : each,
        );
        this.bind(pattern.left, given, scope);
      } else if (pattern.type === "ArrayPattern") {
        for (const [index, each] of pattern.elements.entries())
          if (each) this.bind(each, this.member(value, index), scope);
      } else if (pattern.type === "ObjectPattern") {
        for (const each of pattern.properties) {
          if (each.type !== "Property") this.bind(each, undefined, scope);
          else this.bind(each.value, this.member(value, this.keyOf(each.key, each.computed, scope)), scope);
        }
      } else throw new Refusal("a formula has no `...`. Name each value.");
    });
  }

  private keyOf(key: AnyNode, isComputed: boolean, scope: Scope): unknown {
    return !isComputed && key.type === "Identifier" ? key.name : this.trace(key, scope);
  }

  private cellOf(name: string, scope: Scope): Cell {
    const cell = scope.find(name);
    if (cell) return cell;
    throw new Refusal(
      `a formula sees only its arguments, not \`${name}\`. Declare it inside, or list it in the system's \`uses\` and take it from the parameters.`,
    );
  }

  /** Where only some agents lack the object, the formula is trusted to have left those out. */
  private member(object: unknown, key: unknown, mayLack = false): unknown {
    return this.flow.forEachCase(object, (each, isOneOf) => {
      if (isNullish(each) && mayLack) return undefined;
      if (Array.isArray(each) && key === "map")
        return new Callable(([change]) => each.map((item, index) => this.call(change, [item, index])));
      return isOneOf && (each instanceof Term || !each) ? UNSET : memberOf(each, key);
    });
  }

  private assign(target: AnyNode, scope: Scope, valueFrom: (old: () => unknown) => unknown): unknown {
    if (target.type === "Identifier") {
      const cell = this.cellOf(target.name, scope);
      const value = valueFrom(() => cell.value);
      this.flow.assign(cell, value);
      return value;
    }
    if (target.type === "ArrayPattern") {
      const values = valueFrom(() => undefined);
      for (const [index, each] of target.elements.entries())
        if (each) this.assign(each, scope, () => this.member(values, index));
      return values;
    }
    if (target.type !== "MemberExpression") throw new Refusal("assign to one variable at a time.");
    const { object: owner, property, computed }: MemberExpression = target;
    const [object, key] = [this.trace(owner, scope), this.keyOf(property, computed, scope)];
    const value = valueFrom(() => this.member(object, key));
    this.flow.forEachCase(object, (each, isOneOf) => {
      if (each instanceof View) each.set(key, value);
      else if (each || !isOneOf)
        throw new Refusal("an object cannot be changed in a formula. Make a new one, or use a variable.");
    });
    return value;
  }

  private truth(value: unknown): Term {
    return truthOf(this.graph, this.flow, value);
  }

  private unary(operator: string, value: unknown): unknown {
    const { graph, flow } = this;
    if (operator === "void") return undefined;
    if (operator === "+") return operate(graph, flow, "+", value, 0);
    if (operator === "typeof") {
      const typeOf = (each: unknown): string =>
        each instanceof Term ? (each.kind === "mask" ? "boolean" : "number") : typeof each;
      return flow.forEachCase(value, typeOf);
    }
    if (operator === "!") {
      const truth = this.truth(value);
      return truth.op === "constant" ? truth.is(0) : graph.not(truth);
    }
    if (operator !== "-") return operate(graph, flow, operator, value, 0);
    const operand = operandOf(graph, value);
    if (!(operand instanceof Term)) return -operand;
    return operand.kind === "float" ? graph.onFloats("f32x4.neg", operand) : graph.subtract(0, operand);
  }

  private binary(operator: string, left: unknown, right: () => unknown): unknown {
    const { graph, flow } = this;
    if (operator === "&&") return flow.branch(this.truth(left), right, () => left);
    if (operator === "||") return flow.branch(this.truth(left), () => left, right);
    if (operator === "??") return flow.forEachCase(left, (each) => (isNullish(each) ? right() : each));
    return operate(graph, flow, operator, left, right());
  }
}
