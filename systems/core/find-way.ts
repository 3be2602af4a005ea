import { Way } from "../../src/navigation/way.ts";
import { defineSystem, GoalStatus, math, Vector, type World } from "../../src/world/api.ts";

/** Near a point, an agent walks at the distance left over this many seconds... */
const BRAKING_TIME = 0.6;
/** ...but no slower than this, in m/s, until it has arrived. */
const SLOWEST_APPROACH = 0.5;
/** One who holds a place does not stir within this many metres of it. */
const AT_EASE = 0.1;
const STEPS_BETWEEN_SWEEPS = 64;

class Scratch {
  readonly way = new Way();
  readonly point = new Vector();
}

/** Sets each agent's `Steering` toward its goal, and finds out who has no way there. */
export const findWay = defineSystem({
  name: "find-way",
  pass: "decide",
  setup(world, { agents }) {
    // Asking once makes the fields now, and not in the middle of the run.
    const scratch = new Scratch();
    const { Agent, Goal } = world.components;
    for (const agent of agents) {
      aimFrom(world, agent, scratch.way);
      for (const { areas } of world.routes.legs[Goal.route[agent]]) {
        world.navigation.wayfinderOf(Agent.model[agent]).findRegions(scratch.way, areas);
      }
    }
    return scratch;
  },
  run(world, { agents, cache }) {
    const { Goal, Steering } = world.components;
    Steering.x.fill(0);
    Steering.y.fill(0);
    Steering.speed.fill(0);
    for (const agent of agents) {
      const status = Goal.status[agent];
      if (status === GoalStatus.standing || status === GoalStatus.staying || status === GoalStatus.fallen) continue;
      if (status === GoalStatus.delayed && world.step < Goal.until[agent]) continue;
      if (status === GoalStatus.settling || status === GoalStatus.holding) holdPlace(world, agent);
      else walk(world, agent, cache);
    }
    if (world.step % STEPS_BETWEEN_SWEEPS === 0) world.navigation.forgetUnusedPoints();
  },
});

function aimFrom(world: World, agent: number, way: Way): void {
  const { Position, Body } = world.components;
  way.from.x = Position.x[agent];
  way.from.y = Position.y[agent];
  way.radius = Body.radius[agent];
}

function walk(world: World, agent: number, { way, point }: Scratch): void {
  const { Agent, Goal, Gait, Steering } = world.components;
  const wayfinder = world.navigation.wayfinderOf(Agent.model[agent]);
  const toPoint = Goal.route[agent] === 0;
  aimFrom(world, agent, way);
  if (toPoint) wayfinder.findPoint(way, point.set(Goal.x[agent], Goal.y[agent]));
  else wayfinder.findRegions(way, world.goalAreas(agent));

  if (way.beyond === Infinity) {
    if (Goal.status[agent] !== GoalStatus.unreachable) world.population.announce("unreachable", agent);
    Goal.status[agent] = GoalStatus.unreachable;
    return;
  }
  const dx = way.aim.x - way.from.x;
  const dy = way.aim.y - way.from.y;
  const distance = Math.sqrt(dx * dx + dy * dy);
  const remaining = distance + way.beyond;
  Goal.status[agent] = GoalStatus.walking;
  Goal.remaining[agent] = remaining;
  if (distance === 0) return;
  Steering.x[agent] = dx / distance;
  Steering.y[agent] = dy / distance;
  Steering.speed[agent] = toPoint
    ? Math.min(Gait.speed[agent], Math.max(SLOWEST_APPROACH, remaining / BRAKING_TIME))
    : Gait.speed[agent];
}

function holdPlace(world: World, agent: number): void {
  const { Position, Goal, Gait, Steering } = world.components;
  const dx = Goal.x[agent] - Position.x[agent];
  const dy = Goal.y[agent] - Position.y[agent];
  const distance = math.hypot(dx, dy);
  if (Goal.status[agent] === GoalStatus.settling && (distance <= AT_EASE || world.step >= Goal.until[agent])) {
    Goal.status[agent] = GoalStatus.staying;
  } else if (distance > AT_EASE) {
    Steering.x[agent] = dx / distance;
    Steering.y[agent] = dy / distance;
    Steering.speed[agent] = Math.min(Gait.speed[agent], distance / BRAKING_TIME);
  }
}
