import { defineSystem } from "../../src/world/api.ts";

/** An agent is stuck when its path has not become LEAST_PROGRESS metres shorter in STUCK_SECONDS. */
const LEAST_PROGRESS = 0.2;
const STUCK_SECONDS = 30;

/** Marks a walking agent that has long made no progress as stuck, and raises `stuck`. */
export const watchHeadway = defineSystem({
  name: "watch-headway",
  pass: "resolve",
  run(world) {
    for (const agent of world.loops.pick("watchHeadway", LEAST_PROGRESS, world.stepsIn(STUCK_SECONDS)))
      world.announce("stuck", agent);
  },
});
