import { defineSystem } from "../../src/world/api.ts";

/** Builds the grid behind `world.neighbours`. */
export const sortNeighbours = defineSystem({
  name: "sort-neighbours",
  pass: "sense",
  run(world) {
    world.neighbours.update(world.components.PreviousPosition);
  },
});
