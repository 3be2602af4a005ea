import { at } from "./simd.kernel";

/** The index of the first NaN or infinity among `count` floats, or -1. */
/* @entry */ export function firstNonFinite(values: usize, count: i32): i32 {
  for (let i = 0; i < count; i += 4) {
    const lanes = v128.load(at(values, i));
    const bad = i32x4.bitmask(f32x4.ne(f32x4.sub(lanes, lanes), f32x4.splat(0)));
    if (bad) return i + ctz(bad) < count ? i + ctz(bad) : -1;
  }
  return -1;
}
