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
  uses: { RELAXATION_TIME, NUDGE },
  each({ Steering, Velocity, Acceleration }, { leastPace, RELAXATION_TIME, NUDGE }, _, world) {
    if (leastPace === null) return;
    const { x, y } = Steering;
    const tooSlow = leastPace * Steering.speed - (Velocity.x * x + Velocity.y * y);
    const least = Math.min(NUDGE, tooSlow / Math.max(RELAXATION_TIME, world.dt));
    const lack = least - (Acceleration.x * x + Acceleration.y * y);
    if (lack <= 0) return;
    Acceleration.x += lack * x;
    Acceleration.y += lack * y;
  },
});
