import type { Block } from "../heap.ts";
import type { Graph, Kind, Term } from "./graph.ts";
import { atOffset } from "./instructions.ts";

/**
 * The numbers that are the same for all agents in one run of a formula: constants, the step, the addresses of arrays.
 * They lie in a block of the heap, so the code holds none of them, and worlds with other parameters share it.
 */
export class Uniforms {
  /** The block's address: the last argument of a compiled function. */
  readonly address: Term;
  private readonly graph: Graph;
  private readonly terms = new Map<unknown, Term>();
  private readonly slots: { isFloat: boolean; read: () => number }[] = [];

  constructor(graph: Graph) {
    this.graph = graph;
    this.address = graph.variable("scalar", 0);
  }

  /** The entries that the block needs. */
  get length(): number {
    return this.slots.length;
  }

  /** The term for what `read` gives before each run. A key that was seen before gives the same term again. */
  term(key: unknown, kind: Kind, read: () => number): Term {
    const op = kind === "scalar" ? "i32.load" : "v128.load32_splat";
    const term = this.terms.get(key) ?? this.graph.make(op, kind, [this.address], atOffset(4 * this.length));
    if (!this.terms.has(key)) this.slots.push({ isFloat: kind === "float", read });
    this.terms.set(key, term);
    return term;
  }

  addressOf(block: Block): Term {
    return this.term(block, "scalar", () => block.array.byteOffset);
  }

  /** Reads them all into the block. `wholes` is a view of the same bytes. */
  write(floats: Float32Array, wholes: Int32Array): void {
    const { slots } = this;
    for (let i = 0; i < slots.length; i++) {
      if (slots[i].isFloat) floats[i] = slots[i].read();
      else wholes[i] = slots[i].read();
    }
  }
}
