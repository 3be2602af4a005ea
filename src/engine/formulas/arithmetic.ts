// JavaScript's operators on terms. Whole numbers stay exact under +, −, % and comparison; all else is in 32-bit floats.
import { Graph, Term } from "./graph.ts";
import type { Instruction } from "./instructions.ts";

/** A number or a truth value: a term, or one that is the same for all agents and known beforehand. */
export type Operand = Term | number | boolean;

export const LANES = [0, 1, 2, 3] as const;

const isWhole = (value: Operand): boolean =>
  value instanceof Term ? value.kind !== "float" : Object.is(Number(value) | 0, Number(value));

const isMask = (value: Operand): boolean =>
  value instanceof Term ? value.kind === "mask" : typeof value === "boolean";

/** A graph that also converts between kinds and does sums. */
export class Arithmetic extends Graph {
  float(value: Operand): Term {
    if (!(value instanceof Term)) return this.constant("float", Number(value));
    if (value.kind === "float") return value;
    if (value.kind === "mask") return this.and(value, this.float(1));
    if (value.op === "constant") return this.float(value.immediates[0]);
    if (value.op === "v128.and" && value.args[1].op === "constant")
      return this.and(value.args[0], this.float(value.args[1]));
    return this.make("f32x4.convert_i32x4_s", "float", [value]);
  }

  /** Cuts off any fraction, as a typed array does. */
  whole(value: Operand): Term {
    if (!(value instanceof Term)) return this.constant("whole", Number(value));
    if (value.kind === "mask") return this.and(value, this.whole(1));
    return value.kind === "whole" ? value : this.make("i32x4.trunc_sat_f32x4_s", "whole", [value]);
  }

  /** Whether a value is truthy. */
  mask(value: Operand): Term {
    if (!(value instanceof Term)) return this.truth(Boolean(value));
    if (value.kind === "mask") return value;
    if (value.op === "v128.and" && value.args[1].is(1)) return value.args[0];
    return value.kind === "whole" ? this.not(this.equal(value, 0)) : this.less(0, this.onFloats("f32x4.abs", value));
  }

  /** The narrowest kind that holds both. */
  kindOf(a: Operand, b: Operand): "mask" | "whole" | "float" {
    if (isMask(a) && isMask(b)) return "mask";
    return isWhole(a) && isWhole(b) ? "whole" : "float";
  }

  choose(mask: Term, yes: Operand, no: Operand): Term {
    const kind = this.kindOf(yes, no);
    return this.select(mask, this[kind](yes), this[kind](no));
  }

  onFloats(op: Instruction, ...args: Operand[]): Term {
    return this.make(
      op,
      "float",
      args.map((arg) => this.float(arg)),
    );
  }

  onWholes(op: Instruction, ...args: Operand[]): Term {
    return this.make(
      op,
      "whole",
      args.map((arg) => this.whole(arg)),
    );
  }

  add(a: Operand, b: Operand): Term {
    return this.either("i32x4.add", "f32x4.add", a, b);
  }

  subtract(a: Operand, b: Operand): Term {
    return this.either("i32x4.sub", "f32x4.sub", a, b);
  }

  multiply(a: Operand, b: Operand): Term {
    return a === 1 || b === 1 ? this.float(a === 1 ? b : a) : this.onFloats("f32x4.mul", a, b);
  }

  divide(a: Operand, b: Operand): Term {
    return this.onFloats("f32x4.div", a, b);
  }

  remainder(a: Operand, b: Operand): Term {
    if (!isWhole(a) || typeof b !== "number" || !isWhole(b) || b === 0)
      return this.subtract(a, this.multiply(this.onFloats("f32x4.trunc", this.divide(a, b)), b));
    const rests = this.lanes(this.whole(a)).map((lane) => this.make("i32.rem_s", "scalar", [lane, this.scalar(b)]));
    return rests
      .slice(1)
      .reduce((all, rest, i) => this.make("i32x4.replace_lane", "whole", [all, rest], [i + 1]), this.splat(rests[0]));
  }

  /** If either is NaN it gives the first. */
  min(a: Operand, b: Operand): Term {
    return this.either("i32x4.min_s", "f32x4.pmin", a, b);
  }

  max(a: Operand, b: Operand): Term {
    return this.either("i32x4.max_s", "f32x4.pmax", a, b);
  }

  equal(a: Operand, b: Operand): Term {
    return this.compare("i32x4.eq", "f32x4.eq", a, b);
  }

  less(a: Operand, b: Operand): Term {
    return this.compare("i32x4.lt_s", "f32x4.lt", a, b);
  }

  atMost(a: Operand, b: Operand): Term {
    if (isWhole(a) && isWhole(b)) return this.not(this.less(b, a));
    return this.make("f32x4.le", "mask", [this.float(a), this.float(b)]);
  }

  scalar(value: number): Term {
    return this.constant("scalar", value);
  }

  splat(scalar: Term): Term {
    return this.make("i32x4.splat", "whole", [scalar]);
  }

  lanes(wholes: Term): Term[] {
    return LANES.map((lane) => this.make("i32x4.extract_lane", "scalar", [wholes], [lane]));
  }

  private either(onWholes: Instruction, onFloats: Instruction, a: Operand, b: Operand): Term {
    return isWhole(a) && isWhole(b) ? this.onWholes(onWholes, a, b) : this.onFloats(onFloats, a, b);
  }

  private compare(onWholes: Instruction, onFloats: Instruction, a: Operand, b: Operand): Term {
    const kind = isWhole(a) && isWhole(b) ? "whole" : "float";
    return this.make(kind === "whole" ? onWholes : onFloats, "mask", [this[kind](a), this[kind](b)]);
  }
}
