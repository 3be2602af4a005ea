// What `step-out` and `plan-round` both ask about bodies that stand in a walker's way.
import {
  type FormulaMath,
  type FormulaWorld,
  GoalStatus,
  math,
  type Self,
  Vector,
  type World,
} from "../../src/world/api.ts";
import type { Pace } from "./components.ts";

/** Walkers look at what holds them up this often, in seconds. */
export const ROUND = 0.5;
/** The gap that a walker needs beside a body to pass it, in metres. */
export const PASSING_GAP = 0.05;
/** One whose delay lasts for more than so many further seconds counts as an idler. */
const LONG_DELAY = 20;

/** What `isBarred` needs among its parameters. */
export const BARRED_USES = {
  /** A walker is held up from this hindrance, or after so many seconds without headway. */
  HELD_UP: 0.55,
  STALLED: 2,
  /** A body holds it up from within this gap, in metres. */
  REACH: 1,
  /** A body is at rest below this speed, in m/s. */
  AT_REST: 0.2,
  GoalStatus,
};

/** A formula: whether a walker is held up with a body ahead that does not walk. In a jam of walkers nobody is. */
export function isBarred(
  self: Self<[typeof Pace]>,
  { HELD_UP, STALLED, REACH, GoalStatus }: typeof BARRED_USES,
  math: FormulaMath,
  world: FormulaWorld,
): boolean {
  const { Body, Goal, Headway, Position, Steering } = self;
  if (Goal.status !== GoalStatus.walking || Steering.speed === 0) return false;
  if (self.Pace.hindrance < HELD_UP && Headway.steps * world.dt < STALLED) return false;
  let count = 0;
  for (const other of self.neighbours(Body.radius + REACH + world.greatest((agent) => agent.Body.radius))) {
    const [dx, dy] = [other.Position.x - Position.x, other.Position.y - Position.y];
    const isStill = other.Goal.status !== GoalStatus.walking || other.Gait.speed === 0;
    const isNear = math.hypot(dx, dy) < Body.radius + other.Body.radius + REACH;
    if (isStill && isNear && dx * Steering.x + dy * Steering.y > 0) count++;
  }
  return count > 0;
}

/** Whether a body stands and gives no way to the pedestrians of `model`. */
export function isFixed(world: World, agent: number, model: number): boolean {
  const { Agent, Body, Gait, Goal } = world.components;
  const status = Goal.status[agent];
  if (!isAtRest(world, agent)) return false;
  if (Gait.speed[agent] === 0 || status === GoalStatus.fallen) return true;
  return status !== GoalStatus.walking && (Body.firm[agent] === 1 || Agent.model[agent] !== model);
}

export function isAtRest({ components: { Velocity } }: World, agent: number): boolean {
  return math.hypot(Velocity.x[agent], Velocity.y[agent]) < BARRED_USES.AT_REST;
}

/** Whether a pedestrian of `model` has nowhere to go for now, and may leave its place. One in a queue may not. */
export function isIdler(world: World, agent: number, model: number): boolean {
  const { Agent, Body, Gait, Goal } = world.components;
  const status = Goal.status[agent];
  if (Agent.model[agent] !== model || Body.firm[agent] || Gait.speed[agent] === 0) return false;
  if (status === GoalStatus.delayed) return world.secondsIn(Goal.until[agent] - world.step) > LONG_DELAY;
  return status !== GoalStatus.walking && status !== GoalStatus.fallen && !isQueueing(world, agent);
}

export function isQueueing(world: World, agent: number): boolean {
  return world.components.Goal.busy[agent] === 1 && world.goals.legOf(agent)?.task?.queues !== undefined;
}

/** The bodies within `gap` metres of an agent's own. */
export function bodiesNear(world: World, agent: number, gap: number, largest: number): number[] {
  const { Body } = world.components;
  const count = world.neighbours.find(agent, Body.radius[agent] + gap + largest);
  return [...world.neighbours.found.subarray(0, count)].filter((other) => gapBetween(world, agent, other) < gap);
}

export function gapBetween({ components: { Body, Position } }: World, one: number, other: number): number {
  const distance = math.hypot(Position.x[other] - Position.x[one], Position.y[other] - Position.y[one]);
  return distance - Body.radius[one] - Body.radius[other];
}

/** The greatest radius of these agents, in metres. */
export function largestOf({ components: { Body } }: World, agents: readonly number[]): number {
  return agents.reduce((largest, agent) => Math.max(largest, Body.radius[agent]), 0);
}

/** Whether a body is ahead of a walker, near its line, and short of where it is going. */
export function isInWay(world: World, walker: number, body: number): boolean {
  const { Body, Goal, Position, Steering } = world.components;
  const [dx, dy] = [Position.x[body] - Position.x[walker], Position.y[body] - Position.y[walker]];
  const ahead = dx * Steering.x[walker] + dy * Steering.y[walker];
  const aside = Math.abs(dx * Steering.y[walker] - dy * Steering.x[walker]);
  const both = Body.radius[walker] + Body.radius[body];
  const isToPoint = Goal.route[walker] === 0 || Goal.busy[walker] === 1;
  return ahead > 0 && aside < both + PASSING_GAP && (!isToPoint || Goal.remaining[walker] > ahead + both);
}

const [centre, start, end] = [new Vector(), new Vector(), new Vector()];

/**
 * What keeps a walker from passing a body on its left (`side` 1) or right (−1), if anything: a wall, or else one of
 * `others`.
 */
export function barToPassing(
  { components: { Body, Position, Steering }, floor }: World,
  walker: number,
  body: number,
  side: number,
  others: readonly number[],
): "wall" | "body" | undefined {
  const [x, y, radius] = [Steering.x[walker], Steering.y[walker], Body.radius[walker]];
  const both = radius + Body.radius[body];
  const laneX = Position.x[body] - side * (both + PASSING_GAP) * y;
  const laneY = Position.y[body] + side * (both + PASSING_GAP) * x;
  if (floor.walls.blocks(centre.set(Position.x[body], Position.y[body]), end.set(laneX, laneY))) return "wall";
  start.set(laneX - both * x, laneY - both * y);
  if (!floor.isClear(start, end.set(laneX + both * x, laneY + both * y), radius + PASSING_GAP)) return "wall";
  const isInLane = (other: number): boolean => {
    const [dx, dy] = [Position.x[other] - laneX, Position.y[other] - laneY];
    const beyond = Math.max(0, Math.abs(dx * x + dy * y) - both);
    return math.hypot(beyond, dx * y - dy * x) < radius + Body.radius[other] + PASSING_GAP;
  };
  return others.some(isInLane) ? "body" : undefined;
}
