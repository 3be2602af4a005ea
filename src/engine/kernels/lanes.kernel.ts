// Four agents at a time, from an entity that is a multiple of 4. Each lane is worked out alone, so its neighbours in memory make no difference.

import { Agent } from "../generated/components.kernel";
import { addressIn, Bytes, Floats } from "./columns.kernel";

/* @inline */ export function four(column: Floats, first: i32): v128 {
  return v128.load(addressIn(column, first));
}

/* @inline */ export function fourBytes(column: Bytes, first: i32): v128 {
  return i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(changetype<usize>(column) + usize(first))));
}

/** Leaves the lanes outside the mask as they are. */
/* @inline */ export function setFour(column: Floats, first: i32, values: v128, mask: v128): void {
  v128.store(addressIn(column, first), v128.bitselect(values, four(column, first), mask));
}

/** A mask of the agents of this model; with -1, of any. */
/* @inline */ export function fourOf(first: i32, model: i32): v128 {
  const isAgent = i32x4.ne(four(changetype<Floats>(Agent.id), first), i32x4.splat(0));
  return model < 0 ? isAgent : v128.and(isAgent, i32x4.eq(fourBytes(Agent.model, first), i32x4.splat(model)));
}

/* @inline */ export function lengthsOf(x: v128, y: v128): v128 {
  return f32x4.sqrt(f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)));
}

/* @inline */ export function areZero(x: v128, y: v128): v128 {
  return v128.and(f32x4.eq(x, f32x4.splat(0)), f32x4.eq(y, f32x4.splat(0)));
}

/** Stores four vectors as the same half of four rows. */
/* @inline */ export function storeAsRows(rows: v128, offset: usize, a: v128, b: v128, c: v128, d: v128): void {
  const lowFirst = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const lowLast = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const highFirst = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const highLast = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  v128.store(usize(i32x4.extract_lane(rows, 0)) + offset, v128.shuffle<f64>(lowFirst, lowLast, 0, 2));
  v128.store(usize(i32x4.extract_lane(rows, 1)) + offset, v128.shuffle<f64>(lowFirst, lowLast, 1, 3));
  v128.store(usize(i32x4.extract_lane(rows, 2)) + offset, v128.shuffle<f64>(highFirst, highLast, 0, 2));
  v128.store(usize(i32x4.extract_lane(rows, 3)) + offset, v128.shuffle<f64>(highFirst, highLast, 1, 3));
}
