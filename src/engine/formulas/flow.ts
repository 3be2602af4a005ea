// Control flow for four agents at once. Both sides of a branch are followed, and each assignment is masked by the
// conditions that lead to it.
import type { Operand } from "./arithmetic.ts";
import { Term, Varies } from "./graph.ts";
import type { Memory } from "./memory.ts";
import { isRecord } from "./syntax.ts";

/** Something that a formula may not do. Its message gives the cure, and the tracer adds the place. */
export class Refusal extends Error {}

/** What a variable holds before anything is assigned to it. It gives way to any other value. */
export const UNSET = Symbol("unset");

/** A point in a formula: the condition under which it is reached from an earlier one. */
export interface Path {
  readonly parent?: Path;
  readonly condition: Term;
}

/** A variable, or a field that a formula writes. Its value counts only for the lanes that reach `path`. */
export interface Cell {
  value: unknown;
  readonly path: Path;
}

/** One of two values that are not both numbers, such as an object or undefined. */
export class Either {
  readonly condition: Term;
  readonly yes: unknown;
  readonly no: unknown;

  constructor(condition: Term, yes: unknown, no: unknown) {
    this.condition = condition;
    this.yes = yes;
    this.no = no;
  }
}

/** What a traced loop does to the numbers that outlive one turn of it. The four lists go together. */
export interface Carried {
  readonly variables: Term[];
  readonly initial: Term[];
  readonly next: Term[];
  /** Variables for their values after the last turn. */
  readonly results: Term[];
  /** The lanes in which a turn changes anything. */
  readonly changes: Term;
}

export const isOperand = (value: unknown): value is Operand =>
  value instanceof Term || typeof value === "number" || typeof value === "boolean";

/** Copies two values of one shape into a third, number by number. */
function zip(a: unknown, b: unknown, join: (a: unknown, b: unknown) => unknown): unknown {
  if (a === b || !isRecord(a) || !isRecord(b) || `${Object.keys(a).sort()}` !== `${Object.keys(b).sort()}`)
    return join(a, b);
  const entries = Object.keys(a).map((key) => [key, zip(a[key], b[key], join)]);
  return Object.assign(Array.isArray(a) ? [] : {}, Object.fromEntries(entries));
}

function lineOf(path: Path | undefined): Path[] {
  return path ? [...lineOf(path.parent), path] : [];
}

/** The last point that lies on the way to all of these. */
export function commonPath(start: Path, paths: readonly Path[]): Path {
  const lines = paths.map(lineOf);
  return lines[0]?.findLast((path, depth) => lines.every((line) => line[depth] === path)) ?? start;
}

/** Keeps track of which lanes reach the point that is being traced. */
export class Flow {
  readonly start: Path;
  /** Undefined after a `return` or a `continue` that all lanes take. */
  path: Path | undefined;
  /** Every assignment so far, with the value that it replaced. */
  readonly writes: { cell: Cell; old: unknown; value: unknown; path: Path }[] = [];
  private readonly graph: Memory;

  constructor(graph: Memory) {
    this.graph = graph;
    this.start = { condition: graph.truth(true) };
    this.path = this.start;
  }

  /** The conditions on the way from one point to a later one. */
  conditions(from: Path, to: Path | undefined): Term[] {
    return to && to !== from ? [...this.conditions(from, to.parent), to.condition] : [];
  }

  /** The lanes that reach a later point, among those that reach an earlier one. */
  reaching(from: Path, to: Path | undefined): Term {
    return this.conditions(from, to).reduce((all, each) => this.graph.and(all, each), this.graph.truth(Boolean(to)));
  }

  cell(value: unknown): Cell {
    return { value, path: this.path ?? this.start };
  }

  assign(cell: Cell, value: unknown): void {
    this.writes.push({ cell, old: cell.value, value, path: this.path ?? this.start });
    cell.value = this.merge(this.reaching(cell.path, this.path), value, cell.value);
  }

  merge(condition: Term, yes: unknown, no: unknown): unknown {
    if (condition.is(-1) || no === UNSET) return yes;
    if (yes === UNSET) return no;
    return zip(yes, no, (a, b) => {
      if (Object.is(a, b)) return a;
      return isOperand(a) && isOperand(b) ? this.graph.choose(condition, a, b) : new Either(condition, a, b);
    });
  }

  /** Traces both sides of a branch, unless the condition is known, and merges what they give. */
  branch(condition: Term, yes: () => unknown, no: () => unknown): unknown {
    const parent = this.path;
    if (condition.op === "constant" || !parent) return condition.is(0) ? no() : yes();
    const follow = (side: () => unknown, start: Path): { value: unknown; start: Path; end: Path | undefined } => {
      this.path = start;
      return { value: side(), start, end: this.path };
    };
    const a = follow(yes, { parent, condition });
    const b = follow(no, { parent, condition: this.graph.not(condition) });
    if (a.end === a.start && b.end === b.start) this.path = parent;
    else if (!a.end || !b.end) this.path = a.end ?? b.end;
    else this.path = { parent, condition: this.graph.or(this.reaching(parent, a.end), this.reaching(parent, b.end)) };
    return this.merge(condition, a.value, b.value);
  }

  /** Applies an action to each value that this one may be. `isOneOf` tells the action whether there are several. */
  forEachCase(value: unknown, action: (value: unknown, isOneOf: boolean) => unknown, isOneOf = false): unknown {
    if (!(value instanceof Either)) return action(value, isOneOf);
    const side = (each: unknown) => () => this.forEachCase(each, action, true);
    return this.branch(value.condition, side(value.yes), side(value.no));
  }

  /**
   * Traces a loop's body for the lanes that are `active`. A first try shows which cells it changes, and further ones
   * which of those hold fractions. `scoped` is the cells that begin anew in each turn, and whose changes also count.
   */
  loop(active: Term, body: () => void, scoped: readonly Cell[]): Carried {
    const { graph, writes } = this;
    const parent = this.path ?? this.start;
    const outside = new Set(lineOf(parent));
    /** For each changed cell: its value before the loop, and a value of the kinds that it has taken so far. */
    const cells = new Map<Cell, { before: unknown; widest: unknown }>();
    for (const mark = writes.length; ; ) {
      const carried = { variables: [] as Term[], initial: [] as Term[], next: [] as Term[], results: [] as Term[] };
      const given = new Map<Cell, unknown>();
      for (const [cell, { before, widest }] of cells) {
        cell.value = this.zipNumbers(before, widest, (first, other) => {
          carried.initial.push(graph[graph.kindOf(first, other)](first));
          return carried.variables[
            carried.variables.push(graph.variable(graph.kindOf(first, other), Varies.byPair)) - 1
          ];
        });
        given.set(cell, cell.value);
      }
      this.path = { parent, condition: active };
      body();
      this.path = parent;
      const changes = writes.slice(mark).filter(({ cell }) => outside.has(cell.path));
      let isSettled = changes.every(({ cell }) => cells.has(cell) || scoped.includes(cell));
      for (const { cell, old } of changes)
        if (!cells.has(cell) && !scoped.includes(cell)) cells.set(cell, { before: old, widest: old });
      for (const [cell, kept] of cells) {
        kept.widest = this.zipNumbers(given.get(cell) ?? kept.before, cell.value, (old, now) => {
          const kind = graph.kindOf(old, now);
          isSettled &&= old instanceof Term && old.kind === kind;
          carried.next.push(graph[kind](now));
          return carried.results[carried.results.push(graph.variable(kind, Varies.byAgent)) - 1];
        });
      }
      if (isSettled) {
        for (const [cell, { widest }] of cells) cell.value = widest;
        const paths = changes.map(({ path }) => path);
        return { ...carried, changes: this.reaching(parent, commonPath(parent, paths)) };
      }
      for (const { cell, old } of writes.splice(mark).reverse()) cell.value = old;
    }
  }

  private zipNumbers(a: unknown, b: unknown, join: (a: Operand, b: Operand) => Term): unknown {
    // A copy, so that `zip` looks inside even where the two are the same.
    const copy = (value: unknown): unknown =>
      isRecord(value) ? Object.fromEntries(Object.entries(value).map(([key, each]) => [key, copy(each)])) : value;
    return zip(a, copy(b), (first, second) => {
      if (isOperand(first) && isOperand(second)) return join(first, second);
      throw new Refusal(
        "a variable that changes in a loop must hold numbers from the start. Begin with a number such as 0 or Infinity, and keep an agent's values, not the agent.",
      );
    });
  }
}
