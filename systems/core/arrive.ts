import { defineSystem, GoalStatus, math, Vector, type World } from "../../src/world/api.ts";
import type { Target } from "../../src/world/plan.ts";

/** An agent has reached a point within this many metres of it. */
const POINT_REACHED = 0.15;

/** Moves agents on to the next step of their route, and at its end lets them leave or stay. */
export const arrive = defineSystem({
  name: "arrive",
  pass: "resolve",
  setup: () => ({ from: new Vector(), to: new Vector() }),
  run(world, { agents, cache: { from, to } }) {
    const { Position, PreviousPosition, Goal } = world.components;
    const { legs } = world.routes;
    for (const agent of agents) {
      if (Goal.status[agent] !== GoalStatus.walking) continue;
      to.x = Position.x[agent];
      to.y = Position.y[agent];
      if (Goal.route[agent] === 0) {
        if (math.hypot(Goal.x[agent] - to.x, Goal.y[agent] - to.y) > POINT_REACHED) continue;
        Goal.status[agent] = GoalStatus.holding;
        countArrival(world, agent);
        continue;
      }
      from.x = PreviousPosition.x[agent];
      from.y = PreviousPosition.y[agent];
      const { targets } = legs[Goal.route[agent]][Goal.leg[agent]];
      for (let i = 0; i < targets.length; i++) {
        if (!targets[i].area.meets(from, to)) continue;
        reach(world, agent, targets[i]);
        break;
      }
    }
  },
});

function reach(world: World, agent: number, target: Target): void {
  const { Agent, Goal, Headway } = world.components;
  if (Goal.leg[agent] + 1 < world.routes.legs[Goal.route[agent]].length) {
    Goal.leg[agent]++;
    Headway.steps[agent] = 0;
    world.population.announce("waypoint", agent, target.name);
    return;
  }
  countArrival(world, agent, target.name);
  Goal.status[agent] = target.stay ? GoalStatus.staying : GoalStatus.standing;
  Goal.until[agent] = 0;
  if (!target.stay) world.population.remove(Agent.id[agent], "arrived");
}

function countArrival(world: World, agent: number, target?: string): void {
  const { Agent, Goal, Headway } = world.components;
  Headway.stuck[agent] = 0;
  const tally = world.population.tallies[Agent.crowd[agent]];
  tally.goals++;
  tally.stepsToGoals += world.step - Goal.since[agent];
  tally.lastArrival = world.step;
  world.population.announce("arrive", agent, target);
}
