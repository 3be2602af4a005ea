import { z } from "../../src/world/api.ts";

export const wallBraking = z
  .number()
  .min(0)
  .nullable()
  .describe("Walls hold a walker back by at most this many m/s² per m/s of desired speed. As published: null.");

/**
 * The part of the walls' push to take off again, along the way that an agent wants to go. Unchecked, a push from a
 * distance stops a slow walker for good before a narrow door or a target by a wall. It also serves as a helper formula.
 */
export function excessBraking(braking: number, speed: number, most: number | null): number {
  return most === null ? 0 : Math.max(0, braking - most * speed);
}
