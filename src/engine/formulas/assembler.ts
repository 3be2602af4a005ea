// Writes terms out as a WebAssembly module with one function, `run(from, to, uniforms)`.
import { SHARED_MEMORY } from "../kernels.ts";
import { type Graph, partsOf, type Term } from "./graph.ts";
import { atOffset, INSTRUCTIONS, type Instruction, signed, unsigned } from "./instructions.ts";
import type { Uniforms } from "./uniforms.ts";

const [I32, V128] = [0x7f, 0x7b];
const [BLOCK, LOOP, IF, END, BR, BR_IF, NO_RESULT] = [0x02, 0x03, 0x04, 0x0b, 0x0c, 0x0d, 0x40];
const [GET, SET, I32_GE_S] = [0x20, 0x21, 0x4e];
const V128_ZERO = [0xfd, 0x0c, ...Array<number>(16).fill(0)];
const MOST_PAGES = 65536;

/** The kernels that a formula may call, with the types of their parameters and results. */
const IMPORTS = {
  threadNumber: [[], [I32]],
  searchAroundFour: [[V128, V128, I32], [V128]],
};

/** The immediate of a `call` to a kernel. */
export const kernelNumber = (name: keyof typeof IMPORTS): number[] => [Object.keys(IMPORTS).indexOf(name)];

/** One part of a function. */
export type Statement =
  | { readonly do: readonly Term[] }
  | { readonly set: readonly Term[]; readonly to: readonly Term[] }
  | { readonly ifAny: Term; readonly body: readonly Statement[] }
  | {
      /** A variable, which counts up from `from` by `step` while it is below `to`. */
      readonly index: Term;
      readonly from: Term;
      readonly to: Term;
      readonly step: number;
      readonly body: readonly Statement[];
    };

function termsOf(statement: Statement): readonly Term[] {
  if ("do" in statement) return statement.do;
  if ("set" in statement) return statement.to;
  const own = "ifAny" in statement ? [statement.ifAny] : [statement.from, statement.to];
  return [...own, ...statement.body.flatMap(termsOf)];
}

/** Turns statements into code. Each term that is used twice gets a local, and the engine that runs it gives out the registers. */
export class Assembler {
  private readonly code: number[] = [];
  private readonly types: number[] = [];
  private readonly variables: Map<Term, number>;
  /** The terms whose locals hold their values at this point of the code. */
  private known = new Map<Term, number>();
  private readonly uses = new Map<Term, number>();
  private readonly sink: Term;
  private readonly graph: Graph;
  private readonly uniforms: Uniforms;

  /** `range` is the variables for `from` and `to`. `sink` is the address of 16 bytes that this thread may overwrite. */
  constructor(graph: Graph, uniforms: Uniforms, range: readonly Term[], sink: Term) {
    this.sink = sink;
    this.graph = graph;
    this.uniforms = uniforms;
    this.variables = new Map([...range, uniforms.address].map((term, local) => [term, local]));
  }

  assemble(statement: Statement, isShared: boolean): Uint8Array<ArrayBuffer> {
    const count = (term: Term): void => {
      this.uses.set(term, (this.uses.get(term) ?? 0) + 1);
      if (this.uses.get(term) === 1) term.args.forEach(count);
    };
    termsOf(statement).forEach(count);
    this.localOf(this.sink);
    this.write(statement);
    const list = (items: number[][]): number[] => [...unsigned(items.length), ...items.flat()];
    const sized = (bytes: number[]): number[] => [...unsigned(bytes.length), ...bytes];
    const text = (name: string): number[] => sized([...name].map((letter) => letter.charCodeAt(0)));
    const section = (id: number, items: number[][]): number[] => [id, ...sized(list(items))];
    const names = Object.keys(IMPORTS);
    const signatures = [...Object.values(IMPORTS), [[I32, I32, I32], []]];
    const memory = [...text("env"), ...text("memory"), 2, isShared ? 1 | SHARED_MEMORY : 1, 1, ...unsigned(MOST_PAGES)];
    return Uint8Array.from([
      ...[0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      ...section(
        1,
        signatures.map(([params, results]) => [0x60, ...sized(params), ...sized(results)]),
      ),
      ...section(2, [...names.map((name, type) => [...text("kernels"), ...text(name), 0, type]), memory]),
      ...section(3, [[names.length]]),
      ...section(7, [[...text("run"), 0, names.length]]),
      ...section(10, [sized([...list(this.types.map((type) => [1, type])), ...this.code, END])]),
    ]);
  }

  private write(statement: Statement): void {
    const { code } = this;
    if ("do" in statement) {
      // Every load comes before the first store.
      for (const { args } of statement.do) for (const arg of args) this.localOf(arg);
      for (const effect of statement.do) this.instruction(effect);
    } else if ("set" in statement) {
      for (const term of statement.to) this.get(term);
      for (const variable of statement.set.toReversed()) code.push(SET, ...unsigned(this.localOf(variable)));
    } else if ("ifAny" in statement) {
      this.get(statement.ifAny);
      code.push(...INSTRUCTIONS["v128.any_true"], IF, NO_RESULT);
      this.writeScoped(statement.body);
      code.push(END);
    } else {
      const { index, from, to, step, body } = statement;
      this.write({ set: [index], to: [from] });
      const isInvariant = (term: Term): boolean => term.varies < index.varies;
      for (const term of partsOf(termsOf(statement), isInvariant)) this.hoist(term);
      code.push(BLOCK, NO_RESULT, LOOP, NO_RESULT);
      this.get(index);
      this.get(to);
      code.push(I32_GE_S, BR_IF, 1);
      const next = this.graph.make("i32.add", "scalar", [index, this.graph.constant("scalar", step)]);
      this.writeScoped([...body, { set: [index], to: [next] }]);
      code.push(BR, 0, END, END);
    }
  }

  /** Works a term out before a loop. V8 would move the work back into the loop, unless something here needs the result. */
  private hoist(term: Term): void {
    const isFree =
      this.known.has(term) || ["constant", "variable", "call"].includes(term.op) || term.op.includes("load");
    this.localOf(term);
    if (isFree) return;
    const store = term.kind === "scalar" ? "i32.store" : "v128.store";
    this.instruction(this.graph.make(store, "effect", [this.sink, term], atOffset(0)));
  }

  private writeScoped(body: readonly Statement[]): void {
    const outside = new Map(this.known);
    for (const statement of body) this.write(statement);
    this.known = outside;
  }

  /** Puts a term's value on the stack. */
  private get(term: Term): void {
    if (this.uses.get(term) === 1 && term.op !== "variable" && !this.known.has(term)) this.instruction(term);
    else this.code.push(GET, ...unsigned(this.localOf(term)));
  }

  /** Works a term out, unless that is done. */
  private localOf(term: Term): number {
    const locals = term.op === "variable" ? this.variables : this.known;
    let local = locals.get(term);
    if (local !== undefined) return local;
    if (term.op !== "variable") this.instruction(term);
    // The function's three parameters come first.
    local = 2 + this.types.push(term.kind === "scalar" ? I32 : V128);
    if (term.op !== "variable") this.code.push(SET, ...unsigned(local));
    locals.set(term, local);
    return local;
  }

  private instruction(term: Term): void {
    const { op, kind, args, immediates } = term;
    if (op !== "constant") {
      for (const arg of args) this.get(arg);
      this.code.push(...INSTRUCTIONS[op as Instruction], ...immediates);
    } else if (kind === "scalar") this.code.push(...INSTRUCTIONS["i32.const"], ...signed(immediates[0]));
    else if (term.is(0)) this.code.push(...V128_ZERO);
    else this.get(this.uniforms.term(term, kind, () => immediates[0]));
  }
}
