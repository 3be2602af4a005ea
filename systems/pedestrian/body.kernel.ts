// The loops of stride and face.

import {
  Acceleration,
  Body,
  Gait,
  Goal,
  GoalStatus,
  Heading,
  RightOfWay,
  Steering,
  Stride,
  Velocity,
} from "../../src/engine/generated/components.kernel";
import { areZero, four, fourBytes, fourOf, lengthsOf, setFour } from "../../src/engine/kernels/lanes.kernel";
import { add, cross, dot, mul, sub } from "../../src/engine/kernels/simd.kernel";

/** A sharp turn pulls no harder than setting off does: as a change of this share of the free speed, or of so many m/s. */
const MOST_CHANGE: f32 = 0.95;
const LEAST_CHANGE: f32 = 1;

/** The fastest turn in radians a second, which a right angle calls for, and the seconds that a turn takes to begin. */
const FASTEST_TURN: f32 = 4;
const LAG: f32 = 0.07;
/** Where it wants to go counts as this speed, in m/s, so one who shuffles aside or back does not turn round. */
const INTENT: f32 = 0.8;
/** Slower than this, in m/s, one who stands keeps its heading. */
const SHUFFLING: f32 = 0.5;
/** A speed or a rate below this has died away. Left to fade, it would become a subnormal number, which is slow to work with. */
const FADED: f32 = 1e-9;

/** The share of each vector that is no longer than `limit`. */
/* @inline */ function shareWithin(limit: v128, x: v128, y: v128): v128 {
  return f32x4.pmin(f32x4.splat(1), f32x4.div(limit, f32x4.pmax(f32x4.splat(FADED), lengthsOf(x, y))));
}

/* @inline */ function unlessFaded(values: v128): v128 {
  return v128.and(values, f32x4.gt(f32x4.abs(values), f32x4.splat(FADED)));
}

/* @entry */ export function stride(from: i32, to: i32, model: i32, rate: f32): void {
  const none = i32x4.splat(0);
  for (let first = from; first < to; first += 4) {
    const isOwn = fourOf(first, model);
    const mayStir = v128.andnot(
      i32x4.eq(fourBytes(Body.firm, first), none),
      i32x4.eq(fourBytes(Goal.status, first), i32x4.splat(GoalStatus.fallen)),
    );
    const stepsAside = v128.and(mayStir, i32x4.ne(fourBytes(RightOfWay.yielding, first), none));
    const fastest = v128.bitselect(four(Gait.speed, first), four(Steering.speed, first), stepsAside);
    const share = shareWithin(fastest, four(Stride.x, first), four(Stride.y, first));
    const x = unlessFaded(sub(mul(share, four(Stride.x, first)), four(Velocity.x, first)));
    const y = unlessFaded(sub(mul(share, four(Stride.y, first)), four(Velocity.y, first)));
    const limit = f32x4.pmax(f32x4.splat(LEAST_CHANGE), mul(four(Gait.speed, first), f32x4.splat(MOST_CHANGE)));
    const pull = mul(f32x4.splat(rate), shareWithin(limit, x, y));
    setFour(Acceleration.x, first, add(four(Acceleration.x, first), mul(pull, x)), isOwn);
    setFour(Acceleration.y, first, add(four(Acceleration.y, first), mul(pull, y)), isOwn);
  }
}

/* @entry */ export function face(from: i32, to: i32, model: i32, dt: f32): void {
  const blend = f32x4.splat(min<f32>(1, dt / LAG));
  const fastest = f32x4.splat(min<f32>(FASTEST_TURN, 1 / dt));
  const zero = f32x4.splat(0);
  const one = f32x4.splat(1);
  for (let first = from; first < to; first += 4) {
    const isOwn = fourOf(first, model);
    const intent = f32x4.pmin(f32x4.splat(INTENT), add(four(Steering.speed, first), four(Steering.speed, first)));
    const toX = add(four(Velocity.x, first), mul(intent, four(Steering.x, first)));
    const toY = add(four(Velocity.y, first), mul(intent, four(Steering.y, first)));
    const length = lengthsOf(toX, toY);
    const x = four(Heading.x, first);
    const y = four(Heading.y, first);
    const left = cross(x, y, toX, toY);
    const behind = v128.bitselect(f32x4.neg(one), one, f32x4.lt(left, zero));
    const off = v128.and(
      v128.bitselect(f32x4.div(left, length), behind, f32x4.gt(dot(x, y, toX, toY), zero)),
      f32x4.ge(length, f32x4.splat(SHUFFLING)),
    );
    const rate = unlessFaded(
      add(four(Heading.rate, first), mul(blend, sub(mul(fastest, off), four(Heading.rate, first)))),
    );
    const turn = mul(rate, f32x4.splat(dt));
    // A newcomer faces where it goes at once, or else along the x axis.
    const isNew = areZero(x, y);
    const nextX = v128.bitselect(
      v128.bitselect(toX, one, f32x4.gt(length, f32x4.splat(FADED))),
      sub(x, mul(turn, y)),
      isNew,
    );
    const nextY = v128.bitselect(toY, add(y, mul(turn, x)), isNew);
    const scale = f32x4.div(one, lengthsOf(nextX, nextY));
    setFour(Heading.rate, first, rate, v128.andnot(isOwn, isNew));
    setFour(Heading.x, first, mul(nextX, scale), isOwn);
    setFour(Heading.y, first, mul(nextY, scale), isOwn);
  }
}
