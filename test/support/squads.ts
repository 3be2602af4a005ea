import { buildingBlocks, defineModel } from "../../src/index.ts";
import { distance, open } from "./scenes.ts";

const plain = defineModel({ name: "plain", systems: [buildingBlocks.drive], radius: 0.15, collision: "grid" });

/** Opens a scene under a model that is quick to set up, for tests in which walking matters little. */
export const openPlain = (scene, ...mods) => open({ model: "plain", ...scene }, plain, ...mods);

/** Spawns agents in columns and rows from a corner, two and a half radii apart, and returns their ids. */
export function spawnBlock(sim, [x, y], columns, rows, traits) {
  const pitch = 2.5 * traits.radius;
  return Array.from({ length: columns * rows }, (_, i) =>
    sim.spawn({ position: [x + pitch * (i % columns), y + pitch * Math.floor(i / columns)], ...traits }),
  );
}

/** The least distance between any two of some points. */
export const closestPair = (points) =>
  Math.min(...points.map((a, i) => Math.min(...points.slice(i + 1).map((b) => distance(a, b)))));
