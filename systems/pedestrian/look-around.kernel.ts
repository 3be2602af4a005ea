import {
  Body,
  Course,
  Deference,
  Detour,
  Gait,
  Goal,
  GoalStatus,
  Group,
  Pace,
  RightOfWay,
  Steering,
  Stride,
  Velocity,
} from "../../src/engine/generated/components.kernel";
import { choiceOf, headsForPoint, isTurnOf, reduceMax } from "../../src/engine/kernels/agents.kernel";
import { routeTable } from "../../src/engine/kernels/bindings.kernel";
import { Bytes, Floats, Ints } from "../../src/engine/kernels/columns.kernel";
import {
  areZero,
  four,
  fourBytes,
  fourOf,
  lengthsOf,
  setFour,
  storeAsRows,
} from "../../src/engine/kernels/lanes.kernel";
import { clamp, hypot, most } from "../../src/engine/kernels/scalar.kernel";
import { at, float, int, mul } from "../../src/engine/kernels/simd.kernel";
import { rankOfEntity, xOfRank, yOfRank } from "../../src/physics/kernels/bindings.kernel";
import { wallGapOf } from "../../src/physics/kernels/grid.kernel";
import { awayX, awayY, feelWalls } from "../../src/physics/kernels/walls.kernel";
import { lookAtPeople } from "./pairs.kernel";
import { Outlook, Setting, seen, UNYIELDING, Walker } from "./rows.kernel";

/** Each looks as far as it takes to see about so many others, but within these metres beyond its own width. */
const SEEN = 14.0;
const NEAREST_VIEW = 0.8;
const FURTHEST_VIEW = 3.7;
const FIRST_VIEW = 1.7;
/** It reckons with a speed this far from the one that it has toward the one that it wants. */
const WISHFULNESS = 0.8;
/** How much hurry narrows the lane. */
const SQUEEZE = 1.2;
/** Below this speed, in m/s, one who never gives way has no course. */
const AT_REST: f32 = 0.2;

/** By entity: fills every agent's row of `walkers`, and marks those whose turn it is to think. It offers 1 if any stands. An entity that is no agent writes to `spareRow`. */
/* @entry */ export function describeWalkers(
  from: i32,
  to: i32,
  model: i32,
  step: u32,
  stepsBetweenThoughts: u32,
  walkers: usize,
  spareRow: i32,
  thinks: Bytes,
): void {
  const none = i32x4.splat(0);
  const nobody = f32x4.splat(NaN);
  let standing = none;
  for (let first = from; first < to; first += 4) {
    const isOwn = fourOf(first, model);
    const status = fourBytes(Goal.status, first);
    const velocityX = four(Velocity.x, first);
    const velocityY = four(Velocity.y, first);
    const hasNoCourse = v128.and(isOwn, areZero(four(Course.x, first), four(Course.y, first)));
    setFour(Course.x, first, four(Steering.x, first), hasNoCourse);
    setFour(Course.y, first, four(Steering.y, first), hasNoCourse);
    // One who sets off walks straight until its first thought.
    const setsOff = v128.and(hasNoCourse, f32x4.gt(four(Steering.speed, first), none));
    if (v128.any_true(setsOff)) {
      setFour(Stride.x, first, mul(four(Steering.speed, first), four(Steering.x, first)), setsOff);
      setFour(Stride.y, first, mul(four(Steering.speed, first), four(Steering.y, first)), setsOff);
    }

    const isFixed = v128.or(
      i32x4.ne(fourBytes(Body.firm, first), none),
      i32x4.eq(status, i32x4.splat(GoalStatus.fallen)),
    );
    const yields = v128.andnot(isOwn, v128.or(isFixed, f32x4.eq(four(Gait.speed, first), none)));
    const speed = lengthsOf(velocityX, velocityY);
    const perSpeed = v128.and(f32x4.div(f32x4.splat(1), speed), f32x4.ge(speed, f32x4.splat(AT_REST)));
    // One who stands, steps aside or backs out is not in the stream to its goal.
    const walks = v128.andnot(
      i32x4.eq(status, i32x4.splat(GoalStatus.walking)),
      areZero(four(Steering.x, first), four(Steering.y, first)),
    );
    const isAside = v128.or(
      i32x4.ne(v128.or(fourBytes(RightOfWay.yielding, first), fourBytes(Detour.astray, first)), none),
      f32x4.gt(four(Deference.left, first), none),
    );
    const streams = f32x4(streamOf(first), streamOf(first + 1), streamOf(first + 2), streamOf(first + 3));
    const group = v128.and(four(changetype<Floats>(Group.id), first), i32x4.splat(0xffffff));

    const ranks = v128.bitselect(v128.load(at(rankOfEntity, first)), i32x4.splat(spareRow), fourOf(first, -1));
    const rows = i32x4.add(i32x4.splat(i32(walkers)), i32x4.mul(ranks, i32x4.splat(4 * Walker.width)));
    storeAsRows(
      rows,
      0,
      velocityX,
      velocityY,
      v128.bitselect(four(Course.x, first), mul(velocityX, perSpeed), yields),
      v128.bitselect(four(Course.y, first), mul(velocityY, perSpeed), yields),
    );
    storeAsRows(
      rows,
      16,
      four(Body.radius, first),
      v128.bitselect(four(RightOfWay.rank, first), f32x4.splat(f32(UNYIELDING)), yields),
      v128.bitselect(streams, nobody, v128.andnot(v128.and(yields, walks), isAside)),
      v128.bitselect(nobody, f32x4.convert_i32x4_s(group), i32x4.eq(group, none)),
    );
    standing = v128.or(standing, v128.and(isOwn, f32x4.eq(four(Steering.speed, first), none)));
    const own = i32x4.bitmask(isOwn);
    for (let lane = 0; lane < 4; lane++)
      thinks[first + lane] = (own >> lane) & i32(isTurnOf(first + lane, step, stepsBetweenThoughts));
  }
  if (v128.any_true(standing)) reduceMax(1);
}

/** As `destinationOf` in systems/pedestrian. */
/* @inline */ function streamOf(agent: i32): f32 {
  return headsForPoint(agent) ? f32(-1 - Goal.x[agent] - 97.3 * Goal.y[agent]) : f32(routeTable[choiceOf(agent)]);
}

/** By slot: fills each thinker's outlook. `blend` is how fast a view adapts. */
/* @entry */ export function lookAround(
  from: i32,
  to: i32,
  thinkers: Ints,
  outlooks: usize,
  walkers: usize,
  settings: usize,
  blend: f64,
): void {
  const wallRange = float(settings, Setting.wallRange);
  for (let slot = from; slot < to; slot++) {
    const agent = thinkers[slot];
    const rank = int(rankOfEntity, agent);
    const out = at(outlooks, Outlook.width * slot);
    const radius = Body.radius[agent];
    const speed = hypot(Velocity.x[agent], Velocity.y[agent]);
    const view = FIRST_VIEW - Pace.crowding[agent];
    const range = view + 2 * radius;
    const lane = f64(float(settings, Setting.lane)) / (1 + SQUEEZE * Pace.hurry[agent]);
    const wish = f32x4(
      f32(Steering.x[agent]),
      f32(Steering.y[agent]),
      f32(speed + WISHFULNESS * (Steering.speed[agent] - speed)),
      f32(lane),
    );
    lookAtPeople(rank, wish, f32(range), walkers, out, settings);
    const isNearWall = f32(wallGapOf(agent)) < f32(radius) + wallRange;
    if (isNearWall) feelWalls(float(xOfRank, rank), float(yOfRank, rank), f32(radius), wallRange);
    store<f32>(at(out, Outlook.wallX), isNearWall ? awayX : 0);
    store<f32>(at(out, Outlook.wallY), isNearWall ? awayY : 0);

    const count = seen(outlooks, slot, Outlook.density) * Math.PI * range * range;
    Pace.crowding[agent] =
      FIRST_VIEW - clamp(view + blend * most(-1, 1 - count / SEEN) * range, NEAREST_VIEW, FURTHEST_VIEW);
    Course.turn[agent] = 0;
  }
}
