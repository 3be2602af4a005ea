import { defineSystem, z } from "../../src/world/api.ts";

/** The autonomous walking force of equation 1: a constant acceleration toward the goal. */
export const walk = defineSystem({
  name: "walk",
  pass: "force",
  params: {
    acceleration: z.number().min(0).max(100).default(0.837).describe("In m/s²."),
    driftTime: z
      .number()
      .positive()
      .nullable()
      .default(0.5)
      .describe("Seconds in which a sideways drift dies down, or any drift of one who stands. As published: null."),
  },
  run(world, { agents, params: { acceleration, driftTime } }) {
    const { Steering, Velocity, Acceleration } = world.components;
    const rate = driftTime === null ? 0 : 1 / Math.max(driftTime, world.dt);
    for (const agent of agents) {
      const x = Steering.x[agent];
      const y = Steering.y[agent];
      const forward = Velocity.x[agent] * x + Velocity.y[agent] * y;
      Acceleration.x[agent] += acceleration * x - rate * (Velocity.x[agent] - forward * x);
      Acceleration.y[agent] += acceleration * y - rate * (Velocity.y[agent] - forward * y);
    }
  },
});
