import type { WorldWith } from "../../src/world/api.ts";
import type { Detour as DetourComponent } from "./components.ts";

export type DetourWorld = WorldWith<[typeof DetourComponent]>;

/**
 * A number that walkers share who are bound for the same place. One who has left a jam for another way
 * goes against those who have its goal, so it has NaN, which matches nobody.
 */
export function destinationOf(world: DetourWorld, agent: number): number {
  const { Detour, Goal } = world.components;
  if (Detour.astray[agent]) return Number.NaN;
  const choice = Goal.busy[agent] ? undefined : world.goals.choiceOf(agent);
  return choice ? choice.number : -1 - Goal.x[agent] - 97.3 * Goal.y[agent];
}
