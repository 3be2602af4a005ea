// The loops of begin-step, accelerate, move and hold-walls.
import { pick, wallGapOf } from "../agents";
import { addressIn } from "../columns";
import { Acceleration, Agent, Body, Position, PreviousPosition, Velocity } from "../generated/components";

export function beginStep(from: i32, to: i32): void {
  const bytes = usize(to - from) << 2;
  memory.copy(addressIn(PreviousPosition.x, from), addressIn(Position.x, from), bytes);
  memory.copy(addressIn(PreviousPosition.y, from), addressIn(Position.y, from), bytes);
  memory.fill(addressIn(Acceleration.x, from), 0, bytes);
  memory.fill(addressIn(Acceleration.y, from), 0, bytes);
}

/** Adds `rates` times `dt` to `values`, two at a time and in 64 bits. */
/* @inline */ function advance(values: usize, rates: usize, count: i32, dt: f64): void {
  for (let offset: usize = 0; offset < usize(count) << 2; offset += 8) {
    const change = f64x2.mul(f64x2.promote_low_f32x4(v128.load64_zero(rates + offset)), f64x2.splat(dt));
    const sum = f64x2.add(f64x2.promote_low_f32x4(v128.load64_zero(values + offset)), change);
    v128.store64_lane(values + offset, f32x4.demote_f64x2_zero(sum), 0);
  }
}

export function accelerate(from: i32, to: i32, dt: f64): void {
  advance(addressIn(Velocity.x, from), addressIn(Acceleration.x, from), to - from, dt);
  advance(addressIn(Velocity.y, from), addressIn(Acceleration.y, from), to - from, dt);
}

/** The length of an agent's move, or up to 41 % more. */
/* @inline */ function roughMoveOf(agent: i32): f64 {
  return abs(Position.x[agent] - PreviousPosition.x[agent]) + abs(Position.y[agent] - PreviousPosition.y[agent]);
}

/** Picks those who go further than `longest`. */
export function move(from: i32, to: i32, dt: f64, longest: f64): void {
  advance(addressIn(Position.x, from), addressIn(Velocity.x, from), to - from, dt);
  advance(addressIn(Position.y, from), addressIn(Velocity.y, from), to - from, dt);
  for (let agent = from; agent < to; agent++)
    if (!(roughMoveOf(agent) <= longest) && Agent.id[agent] !== 0) pick(agent);
}

export function pickNearWalls(from: i32, to: i32): void {
  for (let agent = from; agent < to; agent++) {
    if (wallGapOf(agent) < Body.radius[agent] + roughMoveOf(agent) && Agent.id[agent] !== 0) pick(agent);
  }
}
