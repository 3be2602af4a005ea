import { defineSystem } from "../../src/world/api.ts";

/** Hands the step's moves to the collision solver, if the scene has one. */
export const separateBodies = defineSystem({
  name: "separate-bodies",
  pass: "collide",
  run(world) {
    world.contacts?.solve(world.floor, world.components, world.dt);
    world.grid?.solve(world.dt);
  },
});
