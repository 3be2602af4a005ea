import { defineSystem, math, z } from "../../src/world/api.ts";

/** Limits the sum of the model's terms. A mod's force is added after it. */
export const capAcceleration = defineSystem({
  name: "cap-acceleration",
  pass: "force",
  params: { accelerationCap: z.number().positive().default(1.75).describe("In m/s².") },
  run(world, { agents, params }) {
    const { Acceleration } = world.components;
    for (const agent of agents) {
      const excess = math.hypot(Acceleration.x[agent], Acceleration.y[agent]) / params.accelerationCap;
      if (excess <= 1) continue;
      Acceleration.x[agent] /= excess;
      Acceleration.y[agent] /= excess;
    }
  },
});
