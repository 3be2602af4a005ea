// One who stands has nothing to look at until somebody comes by. Squares of the floor tell where anybody is on a course.

import { Agent, Body, Course, Position, Velocity } from "../../src/engine/generated/components.kernel";
import { reduceMax } from "../../src/engine/kernels/agents.kernel";
import { Bytes, Ints } from "../../src/engine/kernels/columns.kernel";
import { clamp } from "../../src/engine/kernels/scalar.kernel";

/** A walker moves those within 2.2 m of its body, so the squares round it must reach further, in metres. */
const LARGEST_BODY = 0.8;
/** As in perceive.ts, in m/s. */
const AT_REST = 0.2;

/* @inline */ function squareOf(agent: i32, side: f64, columns: i32, rows: i32): i32 {
  // The rim is spare, so that every square has eight round it.
  return (
    i32(clamp(1 + Position.y[agent] / side, 1, rows - 2)) * columns +
    i32(clamp(1 + Position.x[agent] / side, 1, columns - 2))
  );
}

/** Marks the squares in which anybody stirs. It gives `reduceMax` a 1 if a body is too large for the squares. */
/* @entry */ export function markStirs(from: i32, to: i32, squares: Bytes, side: f64, columns: i32, rows: i32): void {
  for (let agent = from; agent < to; agent++) {
    if (Body.radius[agent] > LARGEST_BODY) reduceMax(1);
    const isStill =
      abs(Velocity.x[agent]) + abs(Velocity.y[agent]) < AT_REST && Course.x[agent] === 0 && Course.y[agent] === 0;
    if (!isStill && Agent.id[agent] !== 0) squares[squareOf(agent, side, columns, rows)] = 1;
  }
}

/** Over a list of standing agents: puts them to sleep, by clearing `fresh`, while nobody walks near them. */
/* @entry */ export function excuseResting(
  from: i32,
  to: i32,
  resting: Ints,
  fresh: Bytes,
  squares: usize,
  side: f64,
  columns: i32,
  rows: i32,
): void {
  for (let i = from; i < to; i++) {
    const agent = resting[i];
    const left = squares + squareOf(agent, side, columns, rows) - 1;
    fresh[agent] = i32(((load<u32>(left - columns) | load<u32>(left) | load<u32>(left + columns)) & 0xffffff) !== 0);
  }
}
