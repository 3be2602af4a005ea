import { defineSystem, Vector } from "../../src/world/api.ts";

/** An agent has reached a point within this many metres of it. */
const POINT_REACHED = 0.15;

/** Moves agents that reach a target on to the next step of their route. At its end they leave or stay. */
export const arrive = defineSystem({
  name: "arrive",
  pass: "resolve",
  setup: () => ({ from: new Vector(), to: new Vector() }),
  run(world, { cache: { from, to } }) {
    const { Position, PreviousPosition, Goal } = world.components;
    const { legs } = world.routes;
    for (const agent of world.loops.pick("pickArrivals", POINT_REACHED)) {
      to.x = Position.x[agent];
      to.y = Position.y[agent];
      if (Goal.route[agent] === 0 || Goal.busy[agent]) {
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
