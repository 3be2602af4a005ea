import { defineSystem, GoalStatus, math, Vector } from "../../src/world/api.ts";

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
      if (Goal.route[agent] === 0 || Goal.busy[agent]) {
        if (math.hypot(Goal.x[agent] - to.x, Goal.y[agent] - to.y) > POINT_REACHED) continue;
        world.goals.reachPoint(agent, Goal.x[agent], Goal.y[agent]);
        continue;
      }
      from.x = PreviousPosition.x[agent];
      from.y = PreviousPosition.y[agent];
      const { targets } = legs[Goal.route[agent]][Goal.leg[agent]].choices[Goal.pick[agent]];
      for (let i = 0; i < targets.length; i++) {
        if (!targets[i].area.meets(from, to)) continue;
        world.goals.reachTarget(agent, targets[i]);
        break;
      }
    }
  },
});
