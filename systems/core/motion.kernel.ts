// The loops of begin-step, accelerate, move and hold-walls.

import {
  Acceleration,
  Agent,
  Body,
  Position,
  PreviousPosition,
  Velocity,
} from "../../src/engine/generated/components.kernel";
import { pick } from "../../src/engine/kernels/agents.kernel";
import { addressIn, Floats } from "../../src/engine/kernels/columns.kernel";
import { wallGapOf } from "../../src/physics/kernels/grid.kernel";

/* @entry */ export function beginStep(from: i32, to: i32): void {
  const bytes = usize(to - from) << 2;
  memory.copy(addressIn(PreviousPosition.x, from), addressIn(Position.x, from), bytes);
  memory.copy(addressIn(PreviousPosition.y, from), addressIn(Position.y, from), bytes);
  memory.fill(addressIn(Acceleration.x, from), 0, bytes);
  memory.fill(addressIn(Acceleration.y, from), 0, bytes);
}

/** Adds `rates` times `dt` to `values`, two at a time and in 64 bits. A mod may fill a whole array, so it skips what is no agent. */
/* @inline */ function advance(values: Floats, rates: Floats, from: i32, to: i32, dt: f64): void {
  const ids = changetype<Floats>(Agent.id);
  for (let first = from; first < to; first += 2) {
    const isAgent = i32x4.ne(v128.load64_zero(addressIn(ids, first)), i32x4.splat(0));
    const rate = f64x2.promote_low_f32x4(v128.and(isAgent, v128.load64_zero(addressIn(rates, first))));
    const value = f64x2.promote_low_f32x4(v128.load64_zero(addressIn(values, first)));
    const sum = f64x2.add(value, f64x2.mul(rate, f64x2.splat(dt)));
    v128.store64_lane(addressIn(values, first), f32x4.demote_f64x2_zero(sum), 0);
  }
}

/* @entry */ export function accelerate(from: i32, to: i32, dt: f64): void {
  advance(Velocity.x, Acceleration.x, from, to, dt);
  advance(Velocity.y, Acceleration.y, from, to, dt);
}

/** The length of an agent's move, or up to 41 % more. */
/* @inline */ function roughMoveOf(agent: i32): f64 {
  return abs(Position.x[agent] - PreviousPosition.x[agent]) + abs(Position.y[agent] - PreviousPosition.y[agent]);
}

/** Adds velocity times `dt` to the positions, and picks the agents that move more than about `longest` metres. */
/* @entry */ export function move(from: i32, to: i32, dt: f64, longest: f64): void {
  advance(Position.x, Velocity.x, from, to, dt);
  advance(Position.y, Velocity.y, from, to, dt);
  for (let agent = from; agent < to; agent++)
    if (!(roughMoveOf(agent) <= longest) && Agent.id[agent] !== 0) pick(agent);
}

/** Picks the agents whose move in this step could have brought their body to a wall. */
/* @entry */ export function pickNearWalls(from: i32, to: i32): void {
  for (let agent = from; agent < to; agent++) {
    if (wallGapOf(agent) < Body.radius[agent] + roughMoveOf(agent) && Agent.id[agent] !== 0) pick(agent);
  }
}
