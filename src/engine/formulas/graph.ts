// A formula as a graph of WebAssembly instructions. A vector's four lanes are four agents, each worked out alone.
import type { Instruction } from "./instructions.ts";

/** What a term gives: four floats, whole numbers or truth values; one 32-bit number; or nothing, as a store does. */
export type Kind = "float" | "whole" | "mask" | "scalar" | "effect";

/** Bits that say what a term changes with. One that has none is worked out once for all agents. */
export const Varies = { byAgent: 1, byPair: 2, byNeighbour: 4 } as const;

/**
 * Terms that are no instruction. `own` and `neighbour` read a column, whose address is their operand: each stage of a
 * formula has its own way to do that. A `variable` is set by the loop that it belongs to.
 */
type Leaf = "constant" | "variable" | "own" | "neighbour";

/** One value of a formula. Equal terms are the same object, so nothing is worked out twice. */
export class Term {
  readonly id: number;
  readonly op: Instruction | Leaf;
  readonly kind: Kind;
  readonly args: readonly Term[];
  /** An instruction's immediate bytes, a constant's value, or the bytes in a column's entry. */
  readonly immediates: readonly number[];
  readonly varies: number;

  constructor(
    id: number,
    op: Term["op"],
    kind: Kind,
    args: Term["args"],
    immediates: Term["immediates"],
    varies: number,
  ) {
    this.id = id;
    this.op = op;
    this.kind = kind;
    this.args = args;
    this.immediates = immediates;
    this.varies = args.reduce((all, arg) => all | arg.varies, varies);
  }

  /** Whether it is this constant. A true mask is −1. */
  is(value: number): boolean {
    return this.op === "constant" && Object.is(this.immediates[0], value);
  }
}

/** Makes terms, and simplifies the logic among them as it goes. No simplification changes a bit of any result. */
export class Graph {
  private readonly terms = new Map<string, Term>();

  /** `varies` is what the term changes with, beyond what its operands do. */
  make(op: Term["op"], kind: Kind, args: Term["args"], immediates: Term["immediates"] = [], varies = 0): Term {
    const key = `${op} ${kind} ${args.map(({ id }) => id)} ${Object.is(immediates[0], -0) ? "-0" : immediates}`;
    let term = this.terms.get(key);
    if (!term) {
      term = new Term(this.terms.size, op, kind, args, immediates, varies);
      this.terms.set(key, term);
    }
    return term;
  }

  constant(kind: Kind, value: number): Term {
    return this.make("constant", kind, [], [kind === "float" ? Math.fround(value) : value | 0]);
  }

  truth(value: boolean): Term {
    return this.constant("mask", value ? -1 : 0);
  }

  variable(kind: Kind, varies: number): Term {
    return this.make("variable", kind, [], [this.terms.size], varies);
  }

  not(mask: Term): Term {
    if (mask.op === "constant") return this.truth(mask.is(0));
    return mask.op === "v128.not" ? mask.args[0] : this.make("v128.not", "mask", [mask]);
  }

  /** `value` where the mask is true, and zero or false elsewhere. */
  and(mask: Term, value: Term): Term {
    if (mask.is(-1) || value.is(0) || mask === value) return value;
    if (mask.is(0)) return this.constant(value.kind, 0);
    if (value.kind === "mask" && value.is(-1)) return mask;
    if (mask.op === "v128.not") return this.make("v128.andnot", value.kind, [value, mask.args[0]]);
    if (value.op === "v128.not") return this.make("v128.andnot", "mask", [mask, value.args[0]]);
    return this.make("v128.and", value.kind, [mask, value]);
  }

  or(a: Term, b: Term): Term {
    if (a.is(-1) || b.is(0) || a === b) return a;
    return b.is(-1) || a.is(0) ? b : this.make("v128.or", "mask", [a, b]);
  }

  /** `yes` where the mask is true, and `no` elsewhere. The two are of one kind. */
  select(mask: Term, yes: Term, no: Term): Term {
    if (mask.is(-1) || yes === no) return yes;
    if (mask.is(0)) return no;
    if (no.is(0) || no === mask) return this.and(mask, yes);
    if (yes.is(0)) return this.and(this.not(mask), no);
    if (yes.kind === "mask" && (yes === mask || yes.is(-1))) return this.or(mask, no);
    // A masked term of a sum is cheaper than a choice between two sums. Taking off +0 leaves even −0 as it is.
    if ((yes.op === "f32x4.add" || yes.op === "f32x4.sub") && yes.args[0] === no) {
      const taken = yes.op === "f32x4.sub" ? yes.args[1] : this.make("f32x4.neg", "float", [yes.args[1]]);
      return this.make("f32x4.sub", "float", [no, this.and(mask, taken)]);
    }
    if (yes.op === "i32x4.add" && yes.args[0] === no)
      return this.make(yes.op, "whole", [no, this.and(mask, yes.args[1])]);
    if (mask.op === "v128.not") return this.select(mask.args[0], no, yes);
    if (yes.op === "v128.bitselect" && yes.args[2] === mask) return this.select(mask, yes.args[0], no);
    return this.make("v128.bitselect", yes.kind, [yes, no, mask]);
  }

  /** Returns a function that copies a term, with each part for which `replace` gives another swapped for that one. */
  rewriter(replace: (term: Term) => Term | undefined): (term: Term) => Term {
    const done = new Map<Term, Term>();
    const rewrite = (term: Term): Term => {
      const result = done.get(term) ?? replace(term) ?? this.withArgs(term, term.args.map(rewrite));
      done.set(term, result);
      return result;
    };
    return rewrite;
  }

  private withArgs(term: Term, args: Term[]): Term {
    if (args.every((arg, i) => arg === term.args[i])) return term;
    if (term.op === "v128.not") return this.not(args[0]);
    if (term.op === "v128.and") return this.and(args[0], args[1]);
    if (term.op === "v128.andnot") return this.and(this.not(args[1]), args[0]);
    if (term.op === "v128.or") return this.or(args[0], args[1]);
    if (term.op === "v128.bitselect") return this.select(args[2], args[0], args[1]);
    if (term.op === "f32x4.sub" && args[1].op === "f32x4.neg")
      return this.make("f32x4.add", "float", [args[0], args[1].args[0]]);
    return this.make(term.op, term.kind, args, term.immediates);
  }
}

/** The largest parts of these terms that pass a test, each once. */
export function partsOf(terms: readonly Term[], passes: (term: Term) => boolean): Term[] {
  const seen = new Set<Term>();
  const parts: Term[] = [];
  const visit = (term: Term): void => {
    if (seen.has(term)) return;
    seen.add(term);
    if (passes(term)) parts.push(term);
    else term.args.forEach(visit);
  };
  terms.forEach(visit);
  return parts;
}
