// One who stands has nothing to think about until somebody comes by. Squares of the floor tell where anybody is on a course.

import {
  Agent,
  Body,
  Course,
  Pace,
  Position,
  RightOfWay,
  Steering,
  Velocity,
} from "../../src/engine/generated/components.kernel";
import { reduceMax } from "../../src/engine/kernels/agents.kernel";
import { Bytes } from "../../src/engine/kernels/columns.kernel";
import { clamp } from "../../src/engine/kernels/scalar.kernel";

/** A walker moves those within 2.2 m of its body, so the squares round it must reach further, in metres. */
const LARGEST_BODY = 0.8;
/** As in look-around.ts, in m/s; and the hindrance that counts as none. */
const AT_REST = 0.2;
const UNHINDERED = 0.01;

/* @inline */ function squareOf(agent: i32, side: f64, columns: i32, rows: i32): i32 {
  // The rim is spare, so that every square has eight round it.
  return (
    i32(clamp(1 + Position.y[agent] / side, 1, rows - 2)) * columns +
    i32(clamp(1 + Position.x[agent] / side, 1, columns - 2))
  );
}

/** Offers 1 if a body is too large for the squares. */
/* @entry */ export function markStirs(from: i32, to: i32, squares: Bytes, side: f64, columns: i32, rows: i32): void {
  for (let agent = from; agent < to; agent++) {
    if (Body.radius[agent] > LARGEST_BODY) reduceMax(1);
    const isStill =
      abs(Velocity.x[agent]) + abs(Velocity.y[agent]) < AT_REST && Course.x[agent] === 0 && Course.y[agent] === 0;
    if (!isStill && Agent.id[agent] !== 0) squares[squareOf(agent, side, columns, rows)] = 1;
  }
}

/** Unmarks the thinkers who are at rest with no stir near. */
/* @entry */ export function excuseResting(
  from: i32,
  to: i32,
  thinks: Bytes,
  squares: usize,
  side: f64,
  columns: i32,
  rows: i32,
): void {
  for (let agent = from; agent < to; agent++) {
    if (!thinks[agent] || Steering.speed[agent] !== 0 || RightOfWay.asked[agent] | RightOfWay.yielding[agent]) continue;
    if (
      RightOfWay.rank[agent] + RightOfWay.waited[agent] + RightOfWay.outfaced[agent] > 0 ||
      Pace.hindrance[agent] > UNHINDERED
    )
      continue;
    const left = squares + squareOf(agent, side, columns, rows) - 1;
    thinks[agent] = i32(((load<u32>(left - columns) | load<u32>(left) | load<u32>(left + columns)) & 0xffffff) !== 0);
  }
}
