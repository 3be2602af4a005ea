// The first look of both collision solvers: who is near enough to anything to need a second.
// Agents move from where the grid saw them to `Position`. An agent's reach is its radius and the length of its move.

import { Agent, Body, Position } from "../../engine/generated/components.kernel";
import { reduceMax } from "../../engine/kernels/agents.kernel";
import { addressIn } from "../../engine/kernels/columns.kernel";
import { add, at, dot, firstLanes, float, int, mul, sub } from "../../engine/kernels/simd.kernel";
import { cellStart, columns, entityOfRank, rankOfEntity, wallGapOfEntity, xOfRank, yOfRank } from "./bindings.kernel";
import { columnOf, rowOf } from "./grid.kernel";

/** By entity. It fills `reachOfRank` and offers the greatest, and marks by rank those within `margin` of reaching a wall. */
/* @entry */ export function measureReaches(from: i32, to: i32, margin: f32, reachOfRank: usize, isNear: usize): void {
  let longest: f32 = 0;
  for (let entity = from; entity < to; entity++) {
    if (Agent.id[entity] === 0) continue;
    const rank = int(rankOfEntity, entity);
    const dx = load<f32>(addressIn(Position.x, entity)) - float(xOfRank, rank);
    const dy = load<f32>(addressIn(Position.y, entity)) - float(yOfRank, rank);
    const reach = load<f32>(addressIn(Body.radius, entity)) + sqrt(dx * dx + dy * dy);
    store<f32>(at(reachOfRank, rank), reach);
    store<u8>(isNear + rank, u8(float(wallGapOfEntity, entity) < reach + margin));
    if (reach > longest) longest = reach;
  }
  reduceMax(longest);
}

/**
 * By rank. It marks both of each pair within twice the longer of their reaches and the margin. Each looks only at
 * later ranks. Threads may mark one agent at once, since they write the same.
 */
/* @entry */ export function markNearPairs(
  from: i32,
  to: i32,
  margin: f32,
  longest: f32,
  reachOfRank: usize,
  isNear: usize,
): void {
  const range: f32 = 2 * longest + margin;
  const margins = f32x4.splat(margin * 1.01);
  const xs = xOfRank;
  const ys = yOfRank;
  for (let rank = from; rank < to; rank++) {
    const x = float(xs, rank);
    const y = float(ys, rank);
    const reach = v128.load32_splat(at(reachOfRank, rank));
    const left = columnOf(x - range);
    const right = columnOf(x + range) + 1;
    let row = rowOf(y);
    for (let first = rank + 1, top = rowOf(y + range); ; first = int(cellStart, row * columns + left)) {
      for (let end = int(cellStart, row * columns + right); ; ) {
        const dx = sub(v128.load(at(xs, first)), f32x4.splat(x));
        const dy = sub(v128.load(at(ys, first)), f32x4.splat(y));
        const longer = f32x4.pmax(reach, v128.load(at(reachOfRank, first)));
        const limit = add(add(longer, longer), margins);
        let bits = i32x4.bitmask(v128.and(firstLanes(end - first), f32x4.le(dot(dx, dy, dx, dy), mul(limit, limit))));
        for (; bits !== 0; bits &= bits - 1) {
          store<u8>(isNear + rank, 1);
          store<u8>(isNear + first + ctz(bits), 1);
        }
        first += 4;
        if (first >= end) break;
      }
      if (++row > top) break;
    }
  }
}

/* @inline */ export function entityAt(rank: i32): i32 {
  return int(entityOfRank, rank);
}
