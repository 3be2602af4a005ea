import { defineSystem } from "../../src/world/api.ts";

/** In seconds, and as far as `Goal.aimSteps` can count. */
const LONGEST = 1.2;
const MOST_STEPS = 255;

/** One in the open, whose aim is far off, keeps it for a while and does not ask the floor field in each step. */
export const keepAim = defineSystem({
  name: "keep-aim",
  pass: "decide",
  run(world, { model }) {
    world.loops.each("keepAims", model, world.dt, world.step, Math.min(MOST_STEPS, world.stepsIn(LONGEST)));
  },
});
