import { defineSystem, z } from "../../src/world/api.ts";

/** In seconds. */
const RELAXATION_TIME = 0.5;
/** In m/s². */
const NUDGE = 0.5;

/**
 * Ours. A repulsion that acts from afar and outweighs the drive halts a walker before a narrow door,
 * and locks streams that meet. So the forces before this may turn a walker and slow it, but not to a stop.
 */
export const pressOn = defineSystem({
  name: "press-on",
  pass: "force",
  params: {
    leastPace: z
      .number()
      .min(0)
      .max(1)
      .nullable()
      .default(0.3)
      .describe("Repulsion slows a walker to no less than this share of its speed. As published: null."),
  },
  run(world, { agents, params: { leastPace } }) {
    if (leastPace === null) return;
    const { Steering, Velocity, Acceleration } = world.components;
    const rate = 1 / Math.max(RELAXATION_TIME, world.dt);
    for (const agent of agents) {
      const x = Steering.x[agent];
      const y = Steering.y[agent];
      const tooSlow = leastPace * Steering.speed[agent] - (Velocity.x[agent] * x + Velocity.y[agent] * y);
      const least = Math.min(NUDGE, rate * tooSlow);
      const lack = least - (Acceleration.x[agent] * x + Acceleration.y[agent] * y);
      if (lack <= 0) continue;
      Acceleration.x[agent] += lack * x;
      Acceleration.y[agent] += lack * y;
    }
  },
});
