import type { World } from "../../src/world/api.ts";

/** Each pedestrian looks and picks its stride this often, in seconds, or in every step if steps are longer. They take turns. */
const UPDATE_TIME = 0.1;

/** The steps from one of a pedestrian's updates to its next, and the seconds. */
export function updateInterval({ dt }: World): { updateSteps: number; updateTime: number } {
  const updateSteps = Math.max(1, Math.floor(UPDATE_TIME / dt + 1e-6));
  return { updateSteps, updateTime: updateSteps * dt };
}

/**
 * A helper formula: whether it is an agent's turn, of one in so many steps. Four ids in a row share a turn. They mostly
 * share a SIMD vector too, which the formulas can then skip whole.
 */
export const isTurnOf = (id: number, step: number, interval: number): boolean =>
  Math.floor((id % (4 * interval)) / 4) === step % interval;
