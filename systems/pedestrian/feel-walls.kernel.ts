// A formula has no loop over the walls near an agent, so this part of `look-around` is a kernel.
import { Body, Position } from "../../src/engine/generated/components.kernel";
import { isOf } from "../../src/engine/kernels/agents.kernel";
import { Bytes, Floats } from "../../src/engine/kernels/columns.kernel";
import { wallGapOf } from "../../src/physics/kernels/grid.kernel";
import { awayX, awayY, feelWalls } from "../../src/physics/kernels/walls.kernel";

/** For those who are `fresh` and have a wall within `range` metres of their edge: the way off the walls. */
/* @entry */ export function feelNearWalls(
  from: i32,
  to: i32,
  model: i32,
  range: f32,
  fresh: Bytes,
  wallX: Floats,
  wallY: Floats,
): void {
  for (let agent = from; agent < to; agent++) {
    const radius = f32(Body.radius[agent]);
    if (f32(wallGapOf(agent)) >= radius + range || !fresh[agent] || !isOf(agent, model)) continue;
    feelWalls(f32(Position.x[agent]), f32(Position.y[agent]), radius, range);
    wallX[agent] = awayX;
    wallY[agent] = awayY;
  }
}
