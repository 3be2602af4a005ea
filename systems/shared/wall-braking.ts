import { type Vector, type World, z } from "../../src/world/api.ts";

export const wallBraking = z
  .number()
  .min(0)
  .nullable()
  .describe("Walls hold a walker back by at most this many m/s² per m/s of desired speed. As published: null.");

/**
 * Adds the push that walls give from a distance. Unchecked, it stops a slow walker for good before a
 * narrow door or a target by a wall, so `most` limits the part that is against its way.
 */
export function addWallPush(world: World, agent: number, push: Vector, most: number | null): void {
  const { Steering, Acceleration } = world.components;
  const braking = -(push.x * Steering.x[agent] + push.y * Steering.y[agent]);
  const excess = most === null ? 0 : Math.max(0, braking - most * Steering.speed[agent]);
  Acceleration.x[agent] += push.x + excess * Steering.x[agent];
  Acceleration.y[agent] += push.y + excess * Steering.y[agent];
}
