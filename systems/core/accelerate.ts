import { defineSystem } from "../../src/world/api.ts";

export const accelerate = defineSystem({
  name: "accelerate",
  pass: "integrate",
  run(world) {
    world.loops.each("accelerate", world.dt);
  },
});
