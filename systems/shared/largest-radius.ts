import { query, type World } from "../../src/world/api.ts";

/** The radius of the largest body in the world, which bounds a search for contacts. */
export function largestRadius(world: World): number {
  const { Body } = world.components;
  let largest = 0;
  for (const agent of query(world, [Body])) largest = Math.max(largest, Body.radius[agent]);
  return largest;
}
