import { defineSystem, z } from "../../src/world/api.ts";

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
  each({ Agent, Headway, Steering }, { backOffAfter }, _, world) {
    if (backOffAfter === null) return;
    const patience = world.stepsIn(backOffAfter);
    if (Headway.steps <= patience) return;
    // In seconds. Each backs off at an interval of its own, from 3 to 6, so that two who lock get out of step.
    const interval = 3 + (Agent.id % 7) / 2;
    const backingTime = 0.8;
    if (((Headway.steps - patience) * world.dt) % interval < interval - backingTime) return;
    // Back and to the right.
    const { x, y } = Steering;
    Steering.x = -0.8 * x + 0.6 * y;
    Steering.y = -0.8 * y - 0.6 * x;
  },
});
