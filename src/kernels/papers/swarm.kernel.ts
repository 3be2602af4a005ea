// The pair loops of Widyarto and Abdul Latiff, by rank. The systems in systems/swarm give the equations.

import { Acceleration, Gait, Position, Steering } from "../../engine/generated/components.kernel";
import { isOf, pick } from "../../engine/kernels/agents.kernel";
import { lengthsOf } from "../../engine/kernels/lanes.kernel";
import { most } from "../../engine/kernels/scalar.kernel";
import { add, cross, dot, firstLanes, greatestLane, int, leastLane, mul, sub } from "../../engine/kernels/simd.kernel";
import { entityOfRank } from "../../physics/kernels/bindings.kernel";
import {
  accelerateBy,
  inverseOf,
  listOthers,
  measureOffsets,
  offsetX,
  offsetY,
  othersAt,
  splat,
  valuesOf,
} from "./others.kernel";

/** A distance counts as at least this many metres. */
const NEAREST = 0.01;
/** The nearest one ahead is mostly within this many metres, so the search tries that first. */
const FIRST_LOOK = 1.5;

/* @inline */ function isRepelled(agent: i32, model: i32, standStill: bool): bool {
  return isOf(agent, model) && !(standStill && Steering.speed[agent] === 0);
}

/* @entry */ export function avoidCollisions(
  from: i32,
  to: i32,
  model: i32,
  standStill: bool,
  influence: f64,
  scale: f64,
): void {
  for (let rank = from; rank < to; rank++) {
    const agent = int(entityOfRank, rank);
    if (!isRepelled(agent, model, standStill)) continue;
    let sumX = splat(0);
    let sumY = splat(0);
    for (let i = 0, count = listOthers(agent, f32(influence)); i < count; i += 4) {
      measureOffsets(agent, othersAt(i), firstLanes(count - i), Position.x, Position.y);
      const distance = lengthsOf(offsetX, offsetY);
      const size = sub(f32x4.div(splat(influence), f32x4.pmax(splat(NEAREST), distance)), splat(1));
      const perMetre = v128.and(firstLanes(count - i), mul(size, inverseOf(distance)));
      sumX = add(sumX, mul(perMetre, offsetX));
      sumY = add(sumY, mul(perMetre, offsetY));
    }
    accelerateBy(agent, sumX, sumY, scale * Gait.speed[agent]);
  }
}

/** It picks those who collide with someone. */
/* @entry */ export function repelInSteps(
  from: i32,
  to: i32,
  model: i32,
  standStill: bool,
  d0: f64,
  d1: f64,
  d2: f64,
  k0: f64,
  k1: f64,
  k2: f64,
): void {
  for (let rank = from; rank < to; rank++) {
    const agent = int(entityOfRank, rank);
    if (!isRepelled(agent, model, standStill)) continue;
    let sumX = splat(0);
    let sumY = splat(0);
    for (let i = 0, count = listOthers(agent, f32(d0)); i < count; i += 4) {
      measureOffsets(agent, othersAt(i), firstLanes(count - i), Position.x, Position.y);
      const acts = v128.and(firstLanes(count - i), f32x4.le(add(f32x4.abs(offsetX), f32x4.abs(offsetY)), splat(d0)));
      const distance = lengthsOf(offsetX, offsetY);
      const outer = v128.bitselect(splat(k1), splat(k0), f32x4.le(distance, splat(d1)));
      const size = v128.bitselect(splat(k2), outer, f32x4.le(distance, splat(Math.SQRT2 * d2)));
      const perMetre = v128.and(acts, mul(size, inverseOf(distance)));
      sumX = add(sumX, mul(perMetre, offsetX));
      sumY = add(sumY, mul(perMetre, offsetY));
      if (v128.any_true(v128.and(acts, f32x4.le(distance, splat(d2))))) pick(agent);
    }
    accelerateBy(agent, sumX, sumY, 1);
  }
}

/* @entry */ export function moveAway(from: i32, to: i32, model: i32, sight: f64, influence: f64, scale: f64): void {
  for (let rank = from; rank < to; rank++) {
    const agent = int(entityOfRank, rank);
    if (!isOf(agent, model) || Steering.speed[agent] === 0) continue;
    findNearestAhead(agent, min(sight, FIRST_LOOK), influence);
    if (nearest === Infinity && sight > FIRST_LOOK) findNearestAhead(agent, sight, influence);
    const expected = (Steering.speed[agent] * (influence - abs(leftward))) / most(NEAREST, nearest);
    const rightward = scale * (leftward < 0 ? -expected : expected);
    Acceleration.x[agent] += rightward * Steering.y[agent];
    Acceleration.y[agent] -= rightward * Steering.x[agent];
  }
}

/** What `findNearestAhead` found: how far away that one is, or Infinity, and how far to the left. Of two as near, it is the left one. */
let nearest = 0.0;
let leftward = 0.0;

function findNearestAhead(agent: i32, range: f64, halfWidth: f64): void {
  const aheadX = splat(Steering.x[agent]);
  const aheadY = splat(Steering.y[agent]);
  nearest = Infinity;
  leftward = 0;
  for (let i = 0, count = listOthers(agent, f32(range)); i < count; i += 4) {
    const dx = sub(valuesOf(Position.x, othersAt(i)), splat(Position.x[agent]));
    const dy = sub(valuesOf(Position.y, othersAt(i)), splat(Position.y[agent]));
    const sides = cross(aheadX, aheadY, dx, dy);
    const isInWay = v128.and(
      f32x4.gt(dot(dx, dy, aheadX, aheadY), splat(0)),
      f32x4.lt(f32x4.abs(sides), splat(halfWidth)),
    );
    const distances = v128.bitselect(lengthsOf(dx, dy), splat(Infinity), v128.and(isInWay, firstLanes(count - i)));
    const least = f64(leastLane(distances));
    if (least > nearest || least === Infinity) continue;
    const side = f64(greatestLane(v128.bitselect(sides, splat(-Infinity), f32x4.eq(distances, splat(least)))));
    leftward = least < nearest ? side : most(side, leftward);
    nearest = least;
  }
}
