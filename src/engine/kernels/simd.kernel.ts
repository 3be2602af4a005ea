// Array access and vector helpers. Callers wrap the larger ones in `inline.always`, because not
// every WebAssembly engine inlines.

export function at(array: usize, index: i32): usize {
  return array + (usize(index) << 2);
}

export function float(array: usize, index: i32): f32 {
  return load<f32>(array + (usize(index) << 2));
}

export function int(array: usize, index: i32): i32 {
  return load<i32>(array + (usize(index) << 2));
}

/** The four floats of `array` at the four indices stored at `indices`. */
export function gather(array: usize, indices: usize): v128 {
  let lanes = v128.load32_zero(array + (load<usize>(indices) << 2));
  lanes = v128.load32_lane(array + (load<usize>(indices, 4) << 2), lanes, 1);
  lanes = v128.load32_lane(array + (load<usize>(indices, 8) << 2), lanes, 2);
  return v128.load32_lane(array + (load<usize>(indices, 12) << 2), lanes, 3);
}

/** A mask of the first `count` lanes. */
export function firstLanes(count: i32): v128 {
  return i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(count));
}

/** Appends the masked lanes of `values` to a list without branching. Returns the list's new length. */
export function append(list: usize, length: i32, values: v128, mask: v128): i32 {
  const bits = i32x4.bitmask(mask);
  v128.store32_lane(at(list, length), values, 0);
  v128.store32_lane(at(list, length + (bits & 1)), values, 1);
  v128.store32_lane(at(list, length + popcnt(bits & 3)), values, 2);
  v128.store32_lane(at(list, length + popcnt(bits & 7)), values, 3);
  return length + popcnt(bits);
}

export function dot(ax: v128, ay: v128, bx: v128, by: v128): v128 {
  return f32x4.add(f32x4.mul(ax, bx), f32x4.mul(ay, by));
}

export function cross(ax: v128, ay: v128, bx: v128, by: v128): v128 {
  return f32x4.sub(f32x4.mul(ax, by), f32x4.mul(ay, bx));
}

export function clampToUnit(x: v128): v128 {
  return f32x4.pmin(f32x4.splat(1), f32x4.pmax(f32x4.splat(0), x));
}

export function sumLanes(x: v128): f32 {
  const low = f32x4.extract_lane(x, 0) + f32x4.extract_lane(x, 1);
  return low + (f32x4.extract_lane(x, 2) + f32x4.extract_lane(x, 3));
}

/** The `sumLanes` of four vectors, as one. */
/* @inline */ export function sumsOfLanes(a: v128, b: v128, c: v128, d: v128): v128 {
  const first = f32x4.add(v128.shuffle<f32>(a, b, 0, 2, 4, 6), v128.shuffle<f32>(a, b, 1, 3, 5, 7));
  const last = f32x4.add(v128.shuffle<f32>(c, d, 0, 2, 4, 6), v128.shuffle<f32>(c, d, 1, 3, 5, 7));
  return f32x4.add(v128.shuffle<f32>(first, last, 0, 2, 4, 6), v128.shuffle<f32>(first, last, 1, 3, 5, 7));
}

/** e^-x for x ≥ −80, to a relative 1e-5: a power of two times a short series. */
export function decay(x: v128): v128 {
  const power = f32x4.pmax(f32x4.splat(-60), f32x4.mul(x, f32x4.splat(-f32(Math.LOG2E))));
  // Adding 1.5 × 2^23 rounds to a whole number and leaves that number in the low bits.
  const shifted = f32x4.add(power, f32x4.splat(12582912));
  const rest = f32x4.mul(f32x4.sub(power, f32x4.sub(shifted, f32x4.splat(12582912))), f32x4.splat(f32(Math.LN2)));
  let sum = f32x4.add(f32x4.splat(1.0 / 24), f32x4.mul(rest, f32x4.splat(1.0 / 120)));
  sum = f32x4.add(f32x4.splat(1.0 / 6), f32x4.mul(rest, sum));
  sum = f32x4.add(f32x4.splat(0.5), f32x4.mul(rest, sum));
  sum = f32x4.add(f32x4.splat(1), f32x4.mul(rest, sum));
  sum = f32x4.add(f32x4.splat(1), f32x4.mul(rest, sum));
  return i32x4.add(sum, i32x4.shl(shifted, 23));
}

export function leastLane(x: v128): f32 {
  const halves = f32x4.pmin(x, v128.shuffle<f32>(x, x, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmin(halves, v128.shuffle<f32>(halves, halves, 1, 0, 3, 2)), 0);
}

export function greatestLane(x: v128): f32 {
  return -leastLane(f32x4.neg(x));
}

/** 1 − x, but not below 0. */
export function fading(x: v128): v128 {
  return f32x4.pmax(f32x4.splat(0), f32x4.sub(f32x4.splat(1), x));
}

/** The sign of x, rounded off between −1 and 1. */
export function softSign(x: v128): v128 {
  return f32x4.pmin(f32x4.splat(1), f32x4.pmax(f32x4.splat(-1), x));
}

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}
