import type { World } from "../../src/world/api.ts";

/** Companions follow each other in a list of agents. Returns the index after the last of the group that starts at `first`. */
export function endOfGroup(world: World, agents: ArrayLike<number>, first: number): number {
  const { Group } = world.components;
  const group = Group.id[agents[first]];
  let end = first + 1;
  while (group !== 0 && end < agents.length && Group.id[agents[end]] === group) end++;
  return end;
}
