// Who needs a body in Rapier.

import { Body, Position } from "../../engine/generated/components.kernel";
import { addressIn, Bytes, Ints } from "../../engine/kernels/columns.kernel";
import { float, int } from "../../engine/kernels/simd.kernel";
import { wallGapOfEntity, xOfRank, yOfRank } from "./bindings.kernel";
import { entityAt } from "./near-contact.kernel";
import { found, searchAround, wasOccluded } from "./neighbours.kernel";

/** Its move brings it within the margin of a wall or of another body. */
const TOUCHING = 2;
/** One who is touching could be deflected into it. */
const BESIDE = 4;
/** It has a neighbour within reach, and is worth the second look. */
const CROWDED = 8;
/** Someone is within its reach but behind a wall. */
const OCCLUDED = 16;

/**
 * Narrows a list of ranks that are near something down to the entities that need the solver, and returns their number.
 * One with a neighbour just behind a wall is listed as its negative. `marks` has 1 for each rank on the list.
 */
/* @entry */ export function markContacts(list: Ints, count: i32, margin: f32, reachOfRank: usize, marks: Bytes): i32 {
  // Each searches twice its own reach, so a pair is found at least by the one who reaches further.
  for (let place = 0; place < count; place++) {
    const rank = list[place];
    const reach = float(reachOfRank, rank);
    if (float(wallGapOfEntity, entityAt(rank)) < reach + margin) marks[rank] |= TOUCHING;
    const near = searchAround(rank, 2 * reach + margin);
    if (near > 0) marks[rank] |= CROWDED;
    if (wasOccluded) marks[rank] |= OCCLUDED;
    for (let i = 0; i < near; i++) {
      const other = int(found(), i);
      const limit = radiusAt(rank) + radiusAt(other) + margin;
      if (closestSquared(rank, other) < limit * limit) markBoth(marks, rank, other, TOUCHING);
    }
  }
  for (let place = 0; place < count; place++) {
    const rank = list[place];
    if (!(marks[rank] & CROWDED)) continue;
    for (let i = searchAround(rank, 2 * float(reachOfRank, rank) + margin) - 1; i >= 0; i--) {
      if ((marks[rank] | marks[int(found(), i)]) & TOUCHING) markBoth(marks, rank, int(found(), i), BESIDE);
    }
  }
  let listed = 0;
  for (let place = 0; place < count; place++) {
    const rank = list[place];
    if (marks[rank] & (TOUCHING | BESIDE)) list[listed++] = entityAt(rank) * (marks[rank] & OCCLUDED ? -1 : 1);
  }
  return listed;
}

function markBoth(marks: Bytes, one: i32, other: i32, flag: i32): void {
  marks[one] |= flag;
  marks[other] |= flag;
}

/* @inline */ export function radiusAt(rank: i32): f32 {
  return load<f32>(addressIn(Body.radius, entityAt(rank)));
}

/** The least squared distance between two centres during their moves. */
export function closestSquared(a: i32, b: i32): f32 {
  const x = float(xOfRank, b) - float(xOfRank, a);
  const y = float(yOfRank, b) - float(yOfRank, a);
  const dx = f32(Position.x[entityAt(b)]) - float(xOfRank, b) - (f32(Position.x[entityAt(a)]) - float(xOfRank, a));
  const dy = f32(Position.y[entityAt(b)]) - float(yOfRank, b) - (f32(Position.y[entityAt(a)]) - float(yOfRank, a));
  const t = min<f32>(1, max<f32>(0, -(x * dx + y * dy) / (dx * dx + dy * dy + 1e-12)));
  return (x + t * dx) * (x + t * dx) + (y + t * dy) * (y + t * dy);
}
