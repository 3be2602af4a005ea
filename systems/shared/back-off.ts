import { defineSystem, z } from "../../src/world/api.ts";

/** In seconds. */
const BACKING_TIME = 0.8;
/** Each backs off at its own interval, from the shortest up in halves of a second, so that two who lock get out of step. */
const SHORTEST_INTERVAL = 3;
const INTERVALS = 7;

export const backOffAfter = z
  .number()
  .min(0)
  .nullable()
  .describe("Seconds without headway after which one steps back now and then. As published: null.");

/** Ours. Bodies that only push forward can lock for good in an arch, so one who gets nowhere steps back now and then. */
export const backOff = defineSystem({
  name: "back-off",
  pass: "decide",
  params: { backOffAfter: backOffAfter.default(5) },
  run(world, { agents, params }) {
    if (params.backOffAfter === null) return;
    const { Agent, Headway, Steering } = world.components;
    const patience = world.stepsIn(params.backOffAfter);
    for (const agent of agents) {
      if (Headway.steps[agent] <= patience) continue;
      const interval = SHORTEST_INTERVAL + (Agent.id[agent] % INTERVALS) / 2;
      if (((Headway.steps[agent] - patience) * world.dt) % interval < interval - BACKING_TIME) continue;
      // Back and to the right.
      const x = Steering.x[agent];
      const y = Steering.y[agent];
      Steering.x[agent] = -0.8 * x + 0.6 * y;
      Steering.y[agent] = -0.8 * y - 0.6 * x;
    }
  },
});
