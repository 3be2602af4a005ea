// The functions that a formula may call, on terms. Each is a short series in 32-bit floats, good to about five digits.
import type { Arithmetic, Operand } from "./arithmetic.ts";
import type { Term } from "./graph.ts";
import type { Instruction } from "./instructions.ts";

/** A function on terms, which takes the graph first. */
export type TermFunction = (graph: Arithmetic, ...args: Operand[]) => Term;

const MANTISSA_BITS = 23;
/** Adding this to a float rounds it to a whole number, and leaves that number in the low bits. */
const ROUNDER = 1.5 * (1 << MANTISSA_BITS);
const EXPONENT_BIAS = 127;
const BITS_OF_SQRT1_2 = 0x3f3504f3;
/** The first bits of π, whose multiples are exact. */
const PI_HEAD = 3.140625;

/** The polynomial with these coefficients, from the constant term up. */
function series(g: Arithmetic, x: Term, coefficients: readonly number[]): Term {
  const rest = coefficients.length > 2 ? series(g, x, coefficients.slice(1)) : coefficients[1];
  return g.add(g.multiply(x, rest), coefficients[0]);
}

/** Shifts a term's bits, whatever its kind, and reads them as another. */
function shift(g: Arithmetic, op: Instruction, bits: Term, by: number, kind: Term["kind"] = "whole"): Term {
  return g.make(op, kind, [bits, g.scalar(by)]);
}

const sqrt: TermFunction = (g, x) => g.onFloats("f32x4.sqrt", x);
const abs: TermFunction = (g, x) => g.onFloats("f32x4.abs", x);
const hypot: TermFunction = (g, x, y) => sqrt(g, g.add(g.multiply(x, x), g.multiply(y, y)));
const clamp: TermFunction = (g, x, low, high) => g.max(g.min(x, high), low);

/** A power of two times the series of 2^x about 0. */
const exp: TermFunction = (g, x) => {
  const power = clamp(g, g.multiply(x, Math.LOG2E), -EXPONENT_BIAS, EXPONENT_BIAS + 1);
  const shifted = g.add(power, ROUNDER + EXPONENT_BIAS);
  const rest = g.subtract(power, g.subtract(shifted, ROUNDER + EXPONENT_BIAS));
  const coefficients = [1];
  for (let n = 1; n <= 5; n++) coefficients.push((coefficients[n - 1] * Math.LN2) / n);
  return g.multiply(series(g, rest, coefficients), shift(g, "i32x4.shl", shifted, MANTISSA_BITS, "float"));
};

const log: TermFunction = (g, x) => {
  const bits = g.float(x);
  const power = shift(g, "i32x4.shr_s", g.make("i32x4.sub", "whole", [bits, g.whole(BITS_OF_SQRT1_2)]), MANTISSA_BITS);
  const mantissa = g.make("i32x4.sub", "float", [bits, shift(g, "i32x4.shl", power, MANTISSA_BITS)]);
  const ratio = g.divide(g.subtract(mantissa, 1), g.add(mantissa, 1));
  const sum = g.multiply(ratio, series(g, g.multiply(ratio, ratio), [2, 2 / 3, 2 / 5, 2 / 7]));
  const isUsual = g.and(g.less(0, x), g.less(x, Infinity));
  const unusual = g.choose(g.equal(x, 0), -Infinity, sqrt(g, x));
  return g.choose(isUsual, g.add(sum, g.multiply(power, Math.LN2)), unusual);
};

/** The sine of `angle` plus so many half turns. */
function shiftedSine(g: Arithmetic, angle: Operand, halfTurns: number): Term {
  const shifted = g.add(g.add(g.multiply(angle, 1 / Math.PI), halfTurns), ROUNDER);
  const taken = g.subtract(g.subtract(shifted, ROUNDER), halfTurns);
  const x = g.subtract(g.subtract(angle, g.multiply(taken, PI_HEAD)), g.multiply(taken, Math.PI - PI_HEAD));
  const sine = g.multiply(x, series(g, g.multiply(x, x), [1, -1 / 6, 1 / 120, -1 / 5040, 1 / 362880, -1 / 39916800]));
  return g.make("v128.xor", "float", [sine, shift(g, "i32x4.shl", shifted, 31)]);
}

const cos: TermFunction = (g, angle) => shiftedSine(g, angle, 0.5);

/** As in ../math.ts, by halving the angle twice. */
const atan2: TermFunction = (g, y, x) => {
  const length = hypot(g, x, y);
  const half = g.divide(y, g.add(length, abs(g, x)));
  const quarter = g.divide(half, g.add(hypot(g, half, 1), 1));
  const angle = g.multiply(
    quarter,
    series(g, g.multiply(quarter, quarter), [4, -4 / 3, 4 / 5, -4 / 7, 4 / 9, -4 / 11, 4 / 13]),
  );
  const behind = g.subtract(g.choose(g.less(y, 0), -Math.PI, Math.PI), angle);
  return g.choose(g.equal(length, 0), 0, g.choose(g.less(x, 0), behind, angle));
};

/** The functions of `math`. */
export const MATH: Readonly<Record<string, TermFunction>> = {
  atan2,
  clamp,
  cos,
  exp,
  hypot,
  log,
  sin: (g, angle) => shiftedSine(g, angle, 0),
};

/** The functions of JavaScript's `Math` that are exact, and so the same in every engine. */
export const EXACT_MATH: Readonly<Record<string, TermFunction>> = {
  abs,
  ceil: (g, x) => g.onFloats("f32x4.ceil", x),
  floor: (g, x) => g.onFloats("f32x4.floor", x),
  fround: (g, x) => g.float(x),
  max: (g, first, ...rest) => rest.reduce<Term>((most, x) => g.max(most, x), g[g.kindOf(first, 0)](first)),
  min: (g, first, ...rest) => rest.reduce<Term>((least, x) => g.min(least, x), g[g.kindOf(first, 0)](first)),
  round: (g, x) => g.onFloats("f32x4.floor", g.add(x, 0.5)),
  sign: (g, x) => g.subtract(g.float(g.less(0, x)), g.float(g.less(x, 0))),
  sqrt,
  trunc: (g, x) => g.onFloats("f32x4.trunc", x),
};

/** As in ../hash.ts. */
function mix(g: Arithmetic, value: Term): Term {
  const fold = (bits: Term, by: number): Term => g.onWholes("v128.xor", bits, shift(g, "i32x4.shr_u", bits, by));
  const first = g.onWholes("i32x4.mul", fold(value, 16), 0x7feb352d);
  return fold(g.onWholes("i32x4.mul", fold(first, 15), 0x846ca68b), 16);
}

/** `Random.uniform` to 23 bits. `stream` is `Random.streamNow`. */
export const uniform: TermFunction = (g, stream, key, draw = 0) => {
  const bits = mix(g, g.add(mix(g, g.onWholes("v128.xor", stream, key)), g.onWholes("i32x4.mul", draw, 0x9e3779b9)));
  return g.multiply(g.add(shift(g, "i32x4.shr_u", bits, 32 - MANTISSA_BITS), 0.5), 1 / (1 << MANTISSA_BITS));
};

/** `Random.normal`, from the same two draws. */
export const normal: TermFunction = (g, stream, key, draw = 0) => {
  const radius = sqrt(g, g.multiply(-2, log(g, uniform(g, stream, key, draw))));
  return g.multiply(radius, cos(g, g.multiply(2 * Math.PI, uniform(g, stream, key, g.subtract(-1, g.whole(draw))))));
};
