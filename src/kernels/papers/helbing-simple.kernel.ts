// The pair loops of Sikora and Malinowski's hard discs, by rank. The systems in systems/helbing-simple describe them.

import {
  Agent,
  Blocked,
  Body,
  Goal,
  Press,
  PreviousPosition,
  Steering,
  Velocity,
} from "../../engine/generated/components.kernel";
import { isOf, pick, reduceMax } from "../../engine/kernels/agents.kernel";
import { Bytes, Floats } from "../../engine/kernels/columns.kernel";
import { lengthsOf } from "../../engine/kernels/lanes.kernel";
import { hypot } from "../../engine/kernels/scalar.kernel";
import { add, dot, firstLanes, int, mul, sub, sumLanes } from "../../engine/kernels/simd.kernel";
import { entityOfRank } from "../../physics/kernels/bindings.kernel";
import { wallGapOf } from "../../physics/kernels/grid.kernel";
import { inverseOf, listOthers, othersAt, splat, valuesOf } from "./others.kernel";

/** In metres: a move that comes this near its limit is worked out exactly. */
const DOUBT = 1e-4;

/** What `measureGaps` found at the start of the step: unit vectors to the others, zero for one on the same spot, and the gaps from edge to edge. */
let towardX = f32x4.splat(0);
let towardY = f32x4.splat(0);
let gaps = f32x4.splat(0);

/* @inline */ function measureGaps(agent: i32, others: usize): void {
  const dx = sub(valuesOf(PreviousPosition.x, others), splat(PreviousPosition.x[agent]));
  const dy = sub(valuesOf(PreviousPosition.y, others), splat(PreviousPosition.y[agent]));
  const distance = lengthsOf(dx, dy);
  towardX = mul(dx, inverseOf(distance));
  towardY = mul(dy, inverseOf(distance));
  gaps = sub(distance, add(splat(Body.radius[agent]), valuesOf(Body.radius, others)));
}

/** By entity. It offers the largest radius. */
/* @entry */ export function offerRadii(from: i32, to: i32): void {
  let largest = 0.0;
  for (let agent = from; agent < to; agent++) if (Body.radius[agent] > largest) largest = Body.radius[agent];
  reduceMax(f32(largest));
}

/** Makes those who stand firm, and picks those whose move could be cut short by a wall or, if `ofBodies`, by a body. */
/* @entry */ export function pickBlocked(from: i32, to: i32, model: i32, dt: f64, largest: f64, ofBodies: bool): void {
  for (let rank = from; rank < to; rank++) {
    const agent = int(entityOfRank, rank);
    if (!isOf(agent, model)) continue;
    Body.firm[agent] = i32(Steering.speed[agent] === 0);
    const stride = hypot(Velocity.x[agent], Velocity.y[agent]) * dt;
    if (stride === 0) continue;
    let isBlocked = wallGapOf(agent) < Body.radius[agent] + stride;
    const count = ofBodies && !isBlocked ? listOthers(agent, f32(Body.radius[agent] + largest + 2 * stride)) : 0;
    for (let i = 0; i < count && !isBlocked; i += 4) {
      measureGaps(agent, othersAt(i));
      const closing = dot(towardX, towardY, splat(Velocity.x[agent] * dt), splat(Velocity.y[agent] * dt));
      const room = sub(f32x4.pmax(splat(0), mul(gaps, splat(0.5))), splat(DOUBT));
      isBlocked = v128.any_true(v128.and(firstLanes(count - i), f32x4.gt(closing, room)));
    }
    if (isBlocked) pick(agent);
  }
}

/* @entry */ export function measurePress(
  from: i32,
  to: i32,
  model: i32,
  largest: f64,
  contactGap: f64,
  constant: f64,
): void {
  for (let rank = from; rank < to; rank++) {
    const agent = int(entityOfRank, rank);
    if (!isOf(agent, model)) continue;
    let sum = splat(0);
    for (let i = 0, count = listOthers(agent, f32(Body.radius[agent] + largest + contactGap)); i < count; i += 4) {
      const others = othersAt(i);
      measureGaps(agent, others);
      const touches = v128.and(firstLanes(count - i), f32x4.le(gaps, splat(contactGap)));
      const away = dot(towardX, towardY, valuesOf(Steering.x, others), valuesOf(Steering.y, others));
      sum = sub(sum, v128.and(touches, away));
    }
    Press.value[agent] = constant * f64(sumLanes(sum));
  }
}

/**
 * For each who walks: whether it touches a walker who is nearer its goal, and the direction away from those
 * of them who ask for room.
 */
/* @entry */ export function hearRequests(
  from: i32,
  to: i32,
  model: i32,
  largest: f64,
  contactGap: f64,
  isBehind: Bytes,
  awayX: Floats,
  awayY: Floats,
): void {
  const asking = Blocked.asking;
  for (let rank = from; rank < to; rank++) {
    const agent = int(entityOfRank, rank);
    if (!isOf(agent, model) || Steering.speed[agent] === 0) continue;
    let anyFirst = splat(0);
    let sumX = splat(0);
    let sumY = splat(0);
    for (let i = 0, count = listOthers(agent, f32(Body.radius[agent] + largest + contactGap)); i < count; i += 4) {
      const others = othersAt(i);
      measureGaps(agent, others);
      const touches = v128.and(firstLanes(count - i), f32x4.le(gaps, splat(contactGap)));
      const first = v128.and(touches, goFirst(others, agent));
      const asks = i32x4(
        asking[int(others, 0)],
        asking[int(others, 1)],
        asking[int(others, 2)],
        asking[int(others, 3)],
      );
      const heard = v128.and(first, i32x4.ne(asks, splat(0)));
      anyFirst = v128.or(anyFirst, first);
      sumX = sub(sumX, v128.and(heard, towardX));
      sumY = sub(sumY, v128.and(heard, towardY));
    }
    isBehind[agent] = i32(v128.any_true(anyFirst));
    awayX[agent] = f64(sumLanes(sumX));
    awayY[agent] = f64(sumLanes(sumY));
  }
}

/** A mask of the others who walk and have the right of way: they are nearer their goal, or as near and older. */
/* @inline */ function goFirst(others: usize, agent: i32): v128 {
  const remaining = valuesOf(Goal.remaining, others);
  const own = splat(Goal.remaining[agent]);
  const isOlder = i32x4.lt_u(valuesOf(changetype<Floats>(Agent.id), others), i32x4.splat(Agent.id[agent]));
  const leads = v128.or(f32x4.lt(remaining, own), v128.and(f32x4.eq(remaining, own), isOlder));
  return v128.and(leads, f32x4.gt(valuesOf(Steering.speed, others), splat(0)));
}
