// An agent's neighbours, four at a time, by entity.

import { Acceleration, Agent } from "../../engine/generated/components.kernel";
import { Floats } from "../../engine/kernels/columns.kernel";
import { areZero } from "../../engine/kernels/lanes.kernel";
import { at, firstLanes, gather, int, sub, sumLanes } from "../../engine/kernels/simd.kernel";
import { findNeighbours, found } from "../../physics/kernels/neighbours.kernel";

/** Lists the entities within `range` of an agent, and returns their number. */
/* @inline */ export function listOthers(agent: i32, range: f32): i32 {
  return findNeighbours(agent, range, found());
}

/** The address of four entities in the list, from the `i`th. Those past its end are valid indices and no more. */
/* @inline */ export function othersAt(i: i32): usize {
  return at(found(), i);
}

/* @inline */ export function valuesOf(column: Floats, others: usize): v128 {
  return inline.always(gather(changetype<usize>(column), others));
}

/** What `measureOffsets` found: from each of the others to the agent. */
export let offsetX = f32x4.splat(0);
export let offsetY = f32x4.splat(0);

/** Two on one spot part along a line that both agree on, and that differs from pair to pair. */
/* @inline */ export function measureOffsets(agent: i32, others: usize, mask: v128, x: Floats, y: Floats): void {
  offsetX = sub(splat(x[agent]), valuesOf(x, others));
  offsetY = sub(splat(y[agent]), valuesOf(y, others));
  const sameSpot = v128.and(mask, areZero(offsetX, offsetY));
  if (v128.any_true(sameSpot)) part(agent, others, i32x4.bitmask(sameSpot));
}

function part(agent: i32, others: usize, lanes: i32): void {
  for (let lane = 0; lane < 4; lane++) {
    if (!((lanes >> lane) & 1)) continue;
    const id = Agent.id[int(others, lane)];
    const side = Agent.id[agent] < id ? -1e-9 : 1e-9;
    const mask = v128.andnot(firstLanes(lane + 1), firstLanes(lane));
    offsetX = v128.bitselect(splat(side), offsetX, mask);
    offsetY = v128.bitselect(splat(side * (f64((Agent.id[agent] + id) % 5) - 2)), offsetY, mask);
  }
}

/* @inline */ export function splat(value: f64): v128 {
  return f32x4.splat(f32(value));
}

/** 1 / length, or 0 for no length. */
/* @inline */ export function inverseOf(lengths: v128): v128 {
  return v128.and(f32x4.div(splat(1), lengths), f32x4.gt(lengths, splat(0)));
}

/** Adds the sum of the lanes, times `scale`, to an agent's acceleration. */
/* @inline */ export function accelerateBy(agent: i32, x: v128, y: v128, scale: f64): void {
  Acceleration.x[agent] += scale * f64(sumLanes(x));
  Acceleration.y[agent] += scale * f64(sumLanes(y));
}
