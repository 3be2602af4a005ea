import type { World } from "../../src/world/api.ts";

/** Each pedestrian looks and picks its stride this often, in seconds, or in every step if steps are longer. They take turns. */
const UPDATE_TIME = 0.1;

/** The steps from one of a pedestrian's updates to its next, and the seconds. */
export function updateInterval({ dt }: World): { updateSteps: number; updateTime: number } {
  const updateSteps = Math.max(1, Math.floor(UPDATE_TIME / dt + 1e-6));
  return { updateSteps, updateTime: updateSteps * dt };
}
