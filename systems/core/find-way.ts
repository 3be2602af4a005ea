import { Way } from "../../src/navigation/way.ts";
import { defineSystem, GoalStatus, math, type World } from "../../src/world/api.ts";

/** Near its point, an agent's speed is the distance left divided by this many seconds. */
const BRAKING_TIME = 0.8;
/** The same for an agent that has been pushed off its point and goes back. */
const RETURN_TIME = 0.6;
/** An agent approaches its point at no less than this speed, in m/s, unless its own speed is lower. */
const SLOWEST_APPROACH = 0.5;
/** An agent that holds a point stands still within this many metres of it. */
const HOLD_TOLERANCE = 0.1;
/** An agent that is pushed more than this many metres from its point plans a path back, as a wall may be between. */
const PATHFINDING_DISTANCE = 0.5;

/** Sets each agent's `Steering` toward its goal, and marks the agents that have no path there as unreachable. */
export const findWay = defineSystem({
  name: "find-way",
  pass: "decide",
  setup(world) {
    // A first query builds the floor fields now, and not in the middle of the run.
    const way = new Way();
    const { Agent, Position, Body, Goal } = world.components;
    for (let agent = 0; agent < world.entities.extent; agent++) {
      way.from.set(Position.x[agent], Position.y[agent]);
      way.radius = Body.radius[agent];
      for (const { choices, weights } of world.routes.legs[Goal.route[agent]]) {
        if (choices.length > 1 && !weights)
          world.navigation.wayfinderOf(Agent.model[agent]).findRegions(way, choices[0].areas);
      }
    }
  },
  run(world) {
    const { Goal } = world.components;
    const { loops, step, ways } = world;
    const worklist = loops.pick(
      "steerToAims",
      step,
      ways.stepsBetweenChecks,
      BRAKING_TIME,
      SLOWEST_APPROACH,
      HOLD_TOLERANCE,
    );
    // An iterator would allocate for each agent.
    for (let i = 0; i < worklist.length; i++) {
      const agent = worklist[i];
      const status = Goal.status[agent];
      if (status === GoalStatus.delayed) Goal.until[agent] = 0;
      if (status === GoalStatus.settling || status === GoalStatus.holding) holdPlace(world, agent);
      else walk(world, agent);
    }
  },
});

/** Steers an agent toward the next corner of its path, or marks it as unreachable. */
function walk(world: World, agent: number): void {
  const { Goal, Gait, Steering } = world.components;
  const toPoint = Goal.route[agent] === 0 || Goal.busy[agent] === 1;
  const way = world.ways.find(agent, toPoint);
  if (way.costToGo === Infinity) {
    // An agent inside a new obstacle is being moved out of it, and replanning may be about to open a path.
    if (!world.floor.contains(way.from) || world.fixtures.isReplanning) return;
    // The target that it picked may have been shut off.
    if (!toPoint && Goal.pick[agent] > 0 && !world.goals.legOf(agent)?.weights) {
      Goal.pick[agent] = 0;
      return;
    }
    if (Goal.status[agent] !== GoalStatus.unreachable) world.announce("unreachable", agent);
    Goal.status[agent] = GoalStatus.unreachable;
    return;
  }
  const dx = way.aim.x - way.from.x;
  const dy = way.aim.y - way.from.y;
  const distance = Math.sqrt(dx * dx + dy * dy);
  const remaining = distance + way.costToGo;
  Goal.status[agent] = GoalStatus.walking;
  Goal.remaining[agent] = remaining;
  Goal.aimX[agent] = way.aim.x;
  Goal.aimY[agent] = way.aim.y;
  if (distance === 0) return;
  Steering.x[agent] = dx / distance;
  Steering.y[agent] = dy / distance;
  Steering.speed[agent] = toPoint
    ? Math.min(Gait.speed[agent], Math.max(SLOWEST_APPROACH, remaining / BRAKING_TIME))
    : Gait.speed[agent];
}

/** Steers a holding or settling agent back to its point. */
function holdPlace(world: World, agent: number): void {
  const { Position, Goal, Gait, Steering } = world.components;
  const dx = Goal.x[agent] - Position.x[agent];
  const dy = Goal.y[agent] - Position.y[agent];
  const distance = math.hypot(dx, dy);
  if (Goal.status[agent] === GoalStatus.settling && (distance <= HOLD_TOLERANCE || world.step >= Goal.until[agent])) {
    Goal.status[agent] = GoalStatus.staying;
  } else if (distance > HOLD_TOLERANCE) {
    const way =
      distance > PATHFINDING_DISTANCE && Goal.status[agent] === GoalStatus.holding
        ? world.ways.find(agent, true)
        : undefined;
    if (way?.costToGo === Infinity) return;
    const x = way ? way.aim.x - way.from.x : dx;
    const y = way ? way.aim.y - way.from.y : dy;
    Steering.x[agent] = x / (math.hypot(x, y) || 1);
    Steering.y[agent] = y / (math.hypot(x, y) || 1);
    Steering.speed[agent] = Math.min(Gait.speed[agent], distance / RETURN_TIME);
  }
}
