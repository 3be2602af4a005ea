import { defineSystem } from "../../src/world/api.ts";

/** Builds the grid behind `world.neighbours`. */
export const sortNeighbours = defineSystem({
  name: "sort-neighbours",
  pass: "sense",
  run(world, { agents }) {
    world.neighbours.update(agents, world.components.PreviousPosition);
  },
});
