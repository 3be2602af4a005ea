// What the pedestrian's rarer behaviours do for everyone in every step. Each picks the few whom its system has more to do for.

import {
  Agent,
  Body,
  Deference,
  Detour,
  Gait,
  Goal,
  GoalStatus,
  Pace,
  Place,
  Position,
  RightOfWay,
  Steering,
  Wedge,
} from "../../src/engine/generated/components.kernel";
import { headsForPoint, isOf, pick } from "../../src/engine/kernels/agents.kernel";
import { hypot, least, most } from "../../src/engine/kernels/scalar.kernel";
import { wallGapOf } from "../../src/physics/kernels/grid.kernel";

/** In metres: an aim is kept while it is further off than this, and the nearest wall than that beyond the body. */
const FAR_AIM = 2.0;
const FAR_WALL = 0.4;

/** keep-aim */
/* @entry */ export function keepAims(from: i32, to: i32, model: i32, dt: f64, step: u32, longest: u32): void {
  for (let agent = from; agent < to; agent++) {
    if (
      Goal.aimSteps[agent] !== 0 ||
      Goal.status[agent] !== GoalStatus.walking ||
      headsForPoint(agent) ||
      !isOf(agent, model)
    )
      continue;
    // One who has found no way to go has no aim.
    if (Steering.speed[agent] === 0) continue;
    const distance = hypot(Goal.aimX[agent] - Position.x[agent], Goal.aimY[agent] - Position.y[agent]);
    const free = least(distance - FAR_AIM, wallGapOf(agent) - Body.radius[agent] - FAR_WALL);
    // Each looks again in a step of its own, so that a crowd which set off together does not look together.
    const untilItsTurn = longest - 1 - ((step + Agent.id[agent]) % longest);
    Goal.aimSteps[agent] = i32(least(f64(untilItsTurn), most(0, free / most(1, Gait.speed[agent]) / dt)));
    Goal.beyond[agent] = Goal.remaining[agent] - distance;
  }
}

/** choose-way: picks those who have changed their way. */
/* @entry */ export function feelSlowness(from: i32, to: i32, model: i32, blend: f64): void {
  for (let agent = from; agent < to; agent++) {
    if (!isOf(agent, model)) continue;
    Detour.slowness[agent] += blend * (Pace.hindrance[agent] - Detour.slowness[agent]);
    if (Detour.changes[agent] > 0) pick(agent);
  }
}

/** choose-way */
/* @entry */ export function pickSlow(from: i32, to: i32, model: i32, slowness: f64): void {
  for (let agent = from; agent < to; agent++) {
    if (Detour.slowness[agent] >= slowness && Goal.status[agent] === GoalStatus.walking && isOf(agent, model))
      pick(agent);
  }
}

/** keep-place: picks those who do not walk, and are not at their place undisturbed. */
/* @entry */ export function mindPlaces(from: i32, to: i32, model: i32, easing: f64, patience: f64): void {
  for (let agent = from; agent < to; agent++) {
    const status = Goal.status[agent];
    if (!isOf(agent, model)) continue;
    if (status === GoalStatus.walking || status === GoalStatus.settling || Body.firm[agent]) {
      Place.minding[agent] = 0;
      continue;
    }
    const isHolding = status === GoalStatus.holding;
    if (
      RightOfWay.asked[agent] ||
      Place.blocked[agent] > patience ||
      (isHolding ? Steering.speed[agent] : Place.minding[agent]) > 0
    ) {
      pick(agent);
      continue;
    }
    Place.blocked[agent] = most(0, Place.blocked[agent] - easing);
    if (isHolding) continue;
    Place.x[agent] = Position.x[agent];
    Place.y[agent] = Position.y[agent];
  }
}

/** take-turns */
/* @entry */ export function pickDeferring(from: i32, to: i32, model: i32, standOff: f64): void {
  for (let agent = from; agent < to; agent++) {
    if (Deference.due[agent] + Deference.left[agent] === 0 && RightOfWay.outfaced[agent] <= standOff) continue;
    if (isOf(agent, model)) pick(agent);
  }
}

/** break-arches: counts how long each has been halted, and picks those who have lost patience or are going first. */
/* @entry */ export function countHalts(
  from: i32,
  to: i32,
  model: i32,
  dt: f64,
  halted: f64,
  slowest: f64,
  patience: f64,
): void {
  for (let agent = from; agent < to; agent++) {
    if (Pace.hindrance[agent] <= halted && Wedge.halted[agent] + Wedge.first[agent] === 0) continue;
    if (!isOf(agent, model)) continue;
    const mayGo =
      Goal.status[agent] === GoalStatus.walking && Steering.speed[agent] > slowest && !RightOfWay.asked[agent];
    Wedge.halted[agent] = mayGo && Pace.hindrance[agent] > halted ? Wedge.halted[agent] + dt : 0;
    if (!mayGo) Wedge.first[agent] = 0;
    else if (Wedge.halted[agent] > patience || Wedge.first[agent] > 0) pick(agent);
  }
}

/** gather: notes each one's point as its place. With `picks` it picks those who walk to a point or stand at one. */
/* @entry */ export function notePoints(from: i32, to: i32, model: i32, picks: bool): void {
  for (let agent = from; agent < to; agent++) {
    const status = Goal.status[agent];
    const isComing = status === GoalStatus.walking && headsForPoint(agent);
    if (!(isComing || status === GoalStatus.holding) || !isOf(agent, model)) continue;
    if (picks) pick(agent);
    if (!isComing) continue;
    Place.x[agent] = Goal.x[agent];
    Place.y[agent] = Goal.y[agent];
  }
}
