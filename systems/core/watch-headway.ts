import { defineSystem } from "../../src/world/api.ts";

/** An agent is stuck when its way has not become HEADWAY metres shorter in PATIENCE seconds. */
const HEADWAY = 0.2;
const PATIENCE = 30;

export const watchHeadway = defineSystem({
  name: "watch-headway",
  pass: "resolve",
  run(world) {
    for (const agent of world.loops.pick("watchHeadway", HEADWAY, world.stepsIn(PATIENCE)))
      world.announce("stuck", agent);
  },
});
