// What an expression in a formula may stand for, beyond terms and the plain values that are known beforehand.
import { show } from "../errors.ts";
import { math } from "../math.ts";
import { unknownName } from "../suggest.ts";
import type { Arithmetic, Operand } from "./arithmetic.ts";
import { type Cell, Either, isOperand, Refusal } from "./flow.ts";
import { EXACT_MATH, MATH, type TermFunction } from "./functions.ts";
import { Term } from "./graph.ts";
import { isRecord } from "./syntax.ts";

/** An object that the engine gives a formula, such as `self` or one of its components. */
export class View {
  readonly get: (key: unknown) => unknown;
  readonly set: (key: unknown, value: unknown) => void;

  constructor(get: View["get"], set?: View["set"]) {
    this.get = get;
    this.set =
      set ??
      (() => {
        throw new Refusal(
          "this cannot be changed. A formula assigns to its own variables and to the fields of `self`.",
        );
      });
  }

  /** A view with these members, each made when it is read. */
  static of(what: string, members: Readonly<Record<string, () => unknown>>, cure = "", set?: View["set"]): View {
    return new View((key) => {
      if (typeof key === "string" && Object.hasOwn(members, key)) return members[key]();
      throw new Refusal(`${unknownName(what, String(key), Object.keys(members))}${cure}`);
    }, set);
  }
}

/** Something that a formula may call. */
export class Callable {
  readonly call: (args: unknown[]) => unknown;

  constructor(call: Callable["call"]) {
    this.call = call;
  }
}

/** What `for...of` goes over in a formula. `loop` traces the body, for one item that stands for all. */
export class Sequence {
  readonly loop: (body: (item: unknown) => void) => void;

  constructor(loop: Sequence["loop"]) {
    this.loop = loop;
  }
}

/** The variables of one block, and those round it. */
export class Scope {
  readonly cells = new Map<string, Cell>();
  private readonly outer: Scope | undefined;

  constructor(outer?: Scope) {
    this.outer = outer;
  }

  find(name: string): Cell | undefined {
    return this.cells.get(name) ?? this.outer?.find(name);
  }
}

/** A value as a number. One that is undefined for some agents is NaN for those, as in JavaScript. */
export function operandOf(graph: Arithmetic, value: unknown): Operand {
  if (isOperand(value)) return value;
  if (value instanceof Either) {
    const [yes, no] = [value.yes, value.no].map((each) => (each === undefined ? Number.NaN : operandOf(graph, each)));
    return graph.choose(value.condition, yes, no);
  }
  const what = typeof value === "object" && value !== null ? "an object" : show(value);
  throw new Refusal(`expected a number, not ${what}. Check the name, and that \`params\` or \`uses\` has it.`);
}

/** A function of numbers. With arguments that are all known beforehand, `exact` works it out there and then. */
export function numeric(graph: Arithmetic, onTerms: TermFunction, exact?: (...args: number[]) => number): Callable {
  return new Callable((args) => {
    const operands = args.map((arg) => operandOf(graph, arg));
    if (exact && !operands.some((each) => each instanceof Term)) return exact(...operands.map(Number));
    const needed = onTerms.length - 1;
    if (operands.length < needed || (exact === math.hypot && operands.length > needed))
      throw new Refusal(`this function takes ${needed} numbers, not ${operands.length}.`);
    return onTerms(graph, ...operands);
  });
}

/** The `math` that a formula is given. */
export function mathView(graph: Arithmetic): View {
  const exact: Record<string, (...args: number[]) => number> = math;
  const members = Object.keys(MATH).map((name) => [name, () => numeric(graph, MATH[name], exact[name])]);
  return View.of("function of math", Object.fromEntries(members), " `Math` has min, max, abs and sqrt.");
}

/** The names that a formula may use without declaring them. */
export function globalsOf(graph: Arithmetic): Readonly<Record<string, unknown>> {
  const exactMath = new View((key) => {
    const member: unknown = Reflect.get(Math, String(key));
    if (typeof member === "number") return member;
    if (Object.hasOwn(EXACT_MATH, String(key))) return numeric(graph, EXACT_MATH[String(key)], member as () => number);
    const cure = Object.hasOwn(MATH, String(key))
      ? `Use math.${key}, from the formula's arguments.`
      : "Use the functions of `math`, or world.random.";
    throw new Refusal(`Math.${key} is not the same in every JavaScript engine. ${cure}`);
  });
  const { EPSILON, POSITIVE_INFINITY, NEGATIVE_INFINITY } = Number;
  return {
    Math: exactMath,
    Number: { EPSILON, POSITIVE_INFINITY, NEGATIVE_INFINITY, NaN: Number.NaN },
    Infinity,
    NaN: Number.NaN,
    undefined,
    // esbuild wraps inner functions in this, to keep their names.
    __name: new Callable(([inner]) => inner),
  };
}

/** A member of a view, of a list or of a plain object. */
export function memberOf(object: unknown, key: unknown): unknown {
  if (object instanceof View) return object.get(key);
  if (key instanceof Term)
    throw new Refusal("an index that differs between agents needs a table. Give a Float32Array in `inputs`.");
  if (isRecord(object) && (Object.hasOwn(object, String(key)) || !(String(key) in object))) return object[String(key)];
  if (isRecord(object))
    throw new Refusal(`a formula has no \`${key}\`. Use a \`for...of\` loop, or write the terms out.`);
  throw new Refusal(`${object instanceof Term ? "a number" : show(object)} has no \`${key}\` in a formula.`);
}
