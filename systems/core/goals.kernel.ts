// The loops of find-way, watch-headway, arrive and settle, and of the measures.

import {
  Agent,
  Gait,
  Goal,
  GoalStatus,
  Headway,
  Position,
  PreviousPosition,
  Steering,
} from "../../src/engine/generated/components.kernel";
import { choiceOf, headsForPoint, isTurnOf, pick } from "../../src/engine/kernels/agents.kernel";
import { routeTable } from "../../src/engine/kernels/bindings.kernel";
import { addressIn } from "../../src/engine/kernels/columns.kernel";
import { hypot, least, most } from "../../src/engine/kernels/scalar.kernel";

/** Steers the agents whose cached aim is still valid, and picks those that must look up their path. */
/* @entry */ export function steerToAims(
  from: i32,
  to: i32,
  step: u32,
  stepsBetweenChecks: u32,
  brakingTime: f64,
  slowestApproach: f64,
  holdTolerance: f64,
): void {
  memory.fill(addressIn(Steering.x, from), 0, usize(to - from) << 2);
  memory.fill(addressIn(Steering.y, from), 0, usize(to - from) << 2);
  memory.fill(addressIn(Steering.speed, from), 0, usize(to - from) << 2);
  for (let agent = from; agent < to; agent++) {
    const status = Goal.status[agent];
    if (status !== GoalStatus.walking) {
      if (!needsNoSteering(agent, status, step, holdTolerance)) pick(agent);
      continue;
    }
    if (Goal.aimSteps[agent] === 0 || (headsForPoint(agent) && isTurnOf(agent, step, stepsBetweenChecks))) {
      pick(agent);
      continue;
    }
    Goal.aimSteps[agent] -= 1;
    const dx = Goal.aimX[agent] - Position.x[agent];
    const dy = Goal.aimY[agent] - Position.y[agent];
    const distance = hypot(dx, dy);
    const remaining = distance + Goal.beyond[agent];
    Goal.remaining[agent] = remaining;
    if (distance === 0) continue;
    Steering.x[agent] = dx / distance;
    Steering.y[agent] = dy / distance;
    Steering.speed[agent] = headsForPoint(agent)
      ? least(Gait.speed[agent], most(slowestApproach, remaining / brakingTime))
      : Gait.speed[agent];
  }
}

/* @inline */ function needsNoSteering(agent: i32, status: i32, step: u32, holdTolerance: f64): bool {
  if (status === GoalStatus.delayed) return step < Goal.until[agent];
  if (status === GoalStatus.holding)
    return hypot(Goal.x[agent] - Position.x[agent], Goal.y[agent] - Position.y[agent]) <= holdTolerance;
  return status === GoalStatus.standing || status === GoalStatus.staying || status === GoalStatus.fallen;
}

/** Counts each agent's steps without progress, and picks the agents that have just become stuck. */
/* @entry */ export function watchHeadway(from: i32, to: i32, leastProgress: f64, stuckSteps: u32): void {
  for (let agent = from; agent < to; agent++) {
    const isWalking = Goal.status[agent] === GoalStatus.walking;
    const steps = Headway.steps[agent];
    const restarts =
      i32(!isWalking) | i32(steps === 0) | i32(Goal.remaining[agent] < Headway.best[agent] - leastProgress);
    // Walking agents restart every few steps, each at its own time, so a branch would often be mispredicted.
    store<u32>(
      addressIn(Headway.best, agent),
      select(load<u32>(addressIn(Goal.remaining, agent)), load<u32>(addressIn(Headway.best, agent)), restarts),
    );
    Headway.steps[agent] = select(u32(isWalking), steps + 1, restarts);
    Headway.stuck[agent] &= restarts ^ 1;
    if (steps + 1 !== stuckSteps || restarts) continue;
    Headway.stuck[agent] = 1;
    pick(agent);
  }
}

/* @inline */ function movesThrough(agent: i32, left: f64, bottom: f64, right: f64, top: f64): bool {
  const x = Position.x[agent];
  const fromX = PreviousPosition.x[agent];
  if (most(x, fromX) < left || least(x, fromX) > right) return false;
  return (
    most(Position.y[agent], PreviousPosition.y[agent]) >= bottom &&
    least(Position.y[agent], PreviousPosition.y[agent]) <= top
  );
}

/** Picks the agents within `reach` metres of their point, and those whose move meets a target's bounding box. */
/* @entry */ export function pickArrivals(from: i32, to: i32, reach: f64): void {
  for (let agent = from; agent < to; agent++) {
    if (Goal.status[agent] !== GoalStatus.walking) continue;
    if (headsForPoint(agent)) {
      if (hypot(Goal.x[agent] - Position.x[agent], Goal.y[agent] - Position.y[agent]) <= reach) pick(agent);
      continue;
    }
    const choice = choiceOf(agent);
    for (let box = choice + 2, end = box + 4 * routeTable[choice + 1]; box < end; box += 4) {
      if (
        movesThrough(
          agent,
          0.001 * routeTable[box],
          0.001 * routeTable[box + 1],
          0.001 * routeTable[box + 2],
          0.001 * routeTable[box + 3],
        )
      )
        pick(agent);
    }
  }
}

/** Picks the agents that stay in a target and are new there, have moved, or are due for their periodic check. */
/* @entry */ export function pickUnsettled(from: i32, to: i32, step: u32, interval: u32): void {
  for (let agent = from; agent < to; agent++) {
    if (Goal.status[agent] !== GoalStatus.staying) continue;
    const hasMoved = Position.x[agent] !== PreviousPosition.x[agent] || Position.y[agent] !== PreviousPosition.y[agent];
    if (hasMoved || Goal.until[agent] === 0 || isTurnOf(agent, step, interval)) pick(agent);
  }
}

/** Picks the agents for which the bounding box of this step's move overlaps a box. */
/* @entry */ export function pickInBox(from: i32, to: i32, left: f64, bottom: f64, right: f64, top: f64): void {
  for (let agent = from; agent < to; agent++)
    if (movesThrough(agent, left, bottom, right, top) && Agent.id[agent] !== 0) pick(agent);
}
