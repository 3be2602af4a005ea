import { defineSystem } from "../../src/world/api.ts";

/** Adds each agent's `Acceleration` over one step to its `Velocity`. */
export const accelerate = defineSystem({
  name: "accelerate",
  pass: "integrate",
  run(world) {
    world.loops.each("accelerate", world.dt);
  },
});
