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
  each({ Steering: { x, y }, Velocity, Acceleration }, { acceleration, driftTime }, _, world) {
    const rate = driftTime === null ? 0 : 1 / Math.max(driftTime, world.dt);
    const forward = Velocity.x * x + Velocity.y * y;
    Acceleration.x += acceleration * x - rate * (Velocity.x - forward * x);
    Acceleration.y += acceleration * y - rate * (Velocity.y - forward * y);
  },
});
