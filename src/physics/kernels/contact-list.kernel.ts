// The loops of ../contact-list.ts. An agent's walls come before its bodies, and an empty lane has neither.

import { Agent, Body, Position, Velocity } from "../../engine/generated/components.kernel";
import { isOf, reduceMax } from "../../engine/kernels/agents.kernel";
import { Floats, Ints } from "../../engine/kernels/columns.kernel";
import { areZero, four, lengthsOf } from "../../engine/kernels/lanes.kernel";
import { clamp, hypot } from "../../engine/kernels/scalar.kernel";
import { add, append, at, cross, dot, firstLanes, gather, int, mul, sub } from "../../engine/kernels/simd.kernel";
import { CLOSING, NORMAL_X, NORMAL_Y, OTHER, OVERLAP, ROW_BYTES, SLIDING, SPRING, WALL } from "../contact-row.layout";
import { wallSegments } from "./bindings.kernel";
import { findNeighbours, found } from "./neighbours.kernel";

/** A column's values for the four entities at an address. */
/* @inline */ function valuesOf(column: Floats, entities: usize): v128 {
  return inline.always(gather(changetype<usize>(column), entities));
}

/** Each body's radius plus its move in `dt`. The widest goes to `reduceMax`. */
/* @entry */ export function measureSpans(from: i32, to: i32, dt: f64, spans: Floats): void {
  let widest = 0.0;
  for (let agent = from; agent < to; agent++) {
    spans[agent] = Body.radius[agent] + hypot(Velocity.x[agent], Velocity.y[agent]) * dt;
    if (Agent.id[agent] !== 0 && spans[agent] > widest) widest = spans[agent];
  }
  reduceMax(f32(widest));
}

/**
 * Lists for each agent of a model those whose spans come within `gap` of its own, after room for its walls. Returns the
 * number of rows. If that is more than `room`, the list is not whole.
 */
/* @entry */ export function fillContactList(
  extent: i32,
  model: i32,
  spans: Floats,
  widest: f64,
  gap: f64,
  wallCounts: Ints,
  starts: Ints,
  rows: usize,
  room: i32,
): i32 {
  let used = 0;
  for (let agent = 0; agent < extent; agent++) {
    if ((agent & 3) === 0) starts[agent >> 2] = used;
    if (!isOf(agent, model)) continue;
    const start = starts[agent >> 2] + wallCounts[agent];
    const count = keepWithin(agent, findNeighbours(agent, f32(spans[agent] + gap + widest), found()), spans, gap);
    for (; used < start + count; used++) {
      if (used >= room) continue;
      v128.store(rows + used * ROW_BYTES + OTHER, i32x4.splat(0));
      v128.store(rows + used * ROW_BYTES + WALL, i32x4.splat(-1));
      v128.store(rows + used * ROW_BYTES + SPRING, i32x4.splat(0));
    }
    if (used > room) continue;
    for (let i = 0; i < count; i++) store<i32>(at(rows + (start + i) * ROW_BYTES + OTHER, agent & 3), int(found(), i));
  }
  starts[(extent + 3) >> 2] = used;
  return used;
}

function keepWithin(agent: i32, count: i32, spans: Floats, gap: f64): i32 {
  let kept = 0;
  for (let i = 0; i < count; i += 4) {
    const others = at(found(), i);
    const dx = sub(valuesOf(Position.x, others), f32x4.splat(f32(Position.x[agent])));
    const dy = sub(valuesOf(Position.y, others), f32x4.splat(f32(Position.y[agent])));
    const isNear = f32x4.lt(lengthsOf(dx, dy), add(valuesOf(spans, others), f32x4.splat(f32(spans[agent] + gap))));
    kept = inline.always(append(found(), kept, v128.load(others), v128.and(firstLanes(count - i), isNear)));
  }
  return kept;
}

/** Measures every contact, from the positions and velocities as they are now. */
/* @entry */ export function measureContacts(from: i32, to: i32, starts: Ints, rows: usize): void {
  const zero = f32x4.splat(0);
  for (let first = from; first < to; first += 4) {
    const end = rows + starts[(first >> 2) + 1] * ROW_BYTES;
    for (let row = rows + starts[first >> 2] * ROW_BYTES; row < end; row += ROW_BYTES) {
      const isBody = i32x4.ne(v128.load(row + OTHER), zero);
      const isWall = i32x4.ge_s(v128.load(row + WALL), zero);
      let awayX = sub(four(Position.x, first), valuesOf(Position.x, row + OTHER));
      let awayY = sub(four(Position.y, first), valuesOf(Position.y, row + OTHER));
      const isSpecial = v128.or(isWall, v128.and(isBody, areZero(awayX, awayY)));
      if (v128.any_true(isSpecial)) {
        measureOneByOne(row, first, i32x4.bitmask(isSpecial));
        awayX = v128.bitselect(v128.load(row + NORMAL_X), awayX, isSpecial);
        awayY = v128.bitselect(v128.load(row + NORMAL_Y), awayY, isSpecial);
      }
      const distance = lengthsOf(awayX, awayY);
      const perMetre = v128.and(f32x4.div(f32x4.splat(1), distance), f32x4.gt(distance, zero));
      const normalX = mul(awayX, perMetre);
      const normalY = mul(awayY, perMetre);
      // A wall's `other` is 0, which has no radius and does not move.
      const relativeX = sub(valuesOf(Velocity.x, row + OTHER), four(Velocity.x, first));
      const relativeY = sub(valuesOf(Velocity.y, row + OTHER), four(Velocity.y, first));
      const overlap = sub(add(four(Body.radius, first), valuesOf(Body.radius, row + OTHER)), distance);
      v128.store(row + NORMAL_X, normalX);
      v128.store(row + NORMAL_Y, normalY);
      v128.store(row + OVERLAP, v128.bitselect(overlap, f32x4.splat(-Infinity), v128.or(isBody, isWall)));
      v128.store(row + CLOSING, dot(relativeX, relativeY, normalX, normalY));
      v128.store(row + SLIDING, cross(normalX, normalY, relativeX, relativeY));
      v128.store(row + SPRING, v128.and(v128.load(row + SPRING), f32x4.gt(overlap, zero)));
    }
  }
}

/** Leaves in a row's normal, for these lanes, the way to the agent from its wall, or from a body on the same spot. */
function measureOneByOne(row: usize, first: i32, lanes: i32): void {
  for (; lanes !== 0; lanes &= lanes - 1) {
    const lane = ctz(lanes);
    const agent = first + lane;
    const x = changetype<Floats>(row + NORMAL_X);
    const y = changetype<Floats>(row + NORMAL_Y);
    if (int(row + WALL, lane) < 0) {
      // Two on one spot part along a line that both agree on, and that differs from pair to pair.
      const id = Agent.id[int(row + OTHER, lane)];
      x[lane] = Agent.id[agent] < id ? -1e-9 : 1e-9;
      y[lane] = x[lane] * (f64((Agent.id[agent] + id) % 5) - 2);
      continue;
    }
    const wall = changetype<Floats>(at(wallSegments, 4 * int(row + WALL, lane)));
    const fromX = Position.x[agent] - wall[0];
    const fromY = Position.y[agent] - wall[1];
    const alongX = wall[2] - wall[0];
    const alongY = wall[3] - wall[1];
    const share = clamp((fromX * alongX + fromY * alongY) / (alongX * alongX + alongY * alongY + 1e-18), 0, 1);
    x[lane] = fromX - share * alongX;
    y[lane] = fromY - share * alongY;
  }
}
