// Functions built from + - * / and sqrt alone, which every JavaScript engine rounds alike.
// `Math.exp`, `Math.sin` and their kin differ in the last bit between engines and break replay.

const LN2 = Math.LN2;
const LOWEST_POWER = -1022;
const POWERS_OF_TWO = new Float64Array(2046);
POWERS_OF_TWO[-LOWEST_POWER] = 1;
for (let i = 1 - LOWEST_POWER; i < POWERS_OF_TWO.length; i++) POWERS_OF_TWO[i] = POWERS_OF_TWO[i - 1] * 2;
for (let i = -1 - LOWEST_POWER; i >= 0; i--) POWERS_OF_TWO[i] = POWERS_OF_TWO[i + 1] / 2;
const RECIPROCALS = Float64Array.from({ length: 12 }, (_, n) => 1 / n);

/** e^x, to a relative 1e-12. */
export function exp(x: number): number {
  if (x < -708) return 0;
  if (x > 709) return Number.POSITIVE_INFINITY;
  const power = Math.floor(x * Math.LOG2E + 0.5);
  const rest = x - power * LN2;
  let sum = 1;
  for (let n = 11; n > 0; n--) sum = 1 + sum * (rest * RECIPROCALS[n]);
  return sum * POWERS_OF_TWO[power - LOWEST_POWER];
}

/** The natural logarithm, to 1e-12. */
export function log(x: number): number {
  if (!(x > 0)) return x === 0 ? Number.NEGATIVE_INFINITY : Number.NaN;
  if (x === Number.POSITIVE_INFINITY) return x;
  let power = 0;
  let mantissa = x;
  for (; mantissa > Math.SQRT2; power++) mantissa /= 2;
  for (; mantissa < Math.SQRT1_2; power--) mantissa *= 2;
  const ratio = (mantissa - 1) / (mantissa + 1);
  let sum = 0;
  for (let n = 17; n > 0; n -= 2) sum = 1 / n + sum * ratio * ratio;
  return 2 * ratio * sum + power * LN2;
}

/** The sine, to 1e-11 for angles within a few thousand radians. */
export function sin(angle: number): number {
  const halfTurns = Math.round(angle / Math.PI);
  const x = angle - halfTurns * Math.PI;
  let sum = 1;
  for (let n = 16; n > 0; n -= 2) sum = 1 - (sum * x * x) / (n * (n + 1));
  return halfTurns & 1 ? -x * sum : x * sum;
}

/** The cosine, as exact as `sin`. */
export function cos(angle: number): number {
  return sin(angle + Math.PI / 2);
}

/** The angle of the vector (x, y), from −π to π, to 1e-8. */
export function atan2(y: number, x: number): number {
  const length = Math.sqrt(x * x + y * y);
  if (length === 0) return 0;
  // Halving the angle from the nearer end of the x axis twice brings it under π/8, where the series is short.
  const half = y / (length + Math.abs(x));
  const quarter = half / (1 + Math.sqrt(1 + half * half));
  let sum = 0;
  for (let n = 19; n > 0; n -= 2) sum = 1 / n - sum * quarter * quarter;
  const angle = 4 * quarter * sum;
  return x >= 0 ? angle : (y < 0 ? -Math.PI : Math.PI) - angle;
}

/** The length of the vector (x, y). */
export function hypot(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

/** The value, or the nearer limit if it lies outside them. */
export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : Math.min(value, high);
}

/** Functions that give the same bits in every JavaScript engine, which those of `Math` do not. */
export const math = {
  /** The angle of the vector (x, y), from −π to π. It takes y first. */
  atan2,
  /** A value, or the nearer of two limits if it lies outside them. */
  clamp,
  /** The cosine of an angle in radians. */
  cos,
  /** e to the power of x. */
  exp,
  /** The length of the vector (x, y). */
  hypot,
  /** The natural logarithm. */
  log,
  /** The sine of an angle in radians. */
  sin,
} as const;
