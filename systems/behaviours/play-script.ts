import { defineSystem } from "../../src/world/api.ts";

/** Performs the scene's cues when their time has come. */
export const playScript = defineSystem({
  name: "play-script",
  pass: "spawn",
  state: () => ({ next: 0 }),
  run(world, { state }) {
    const { script } = world;
    while (state.next < script.length && world.stepsIn(script[state.next].at) <= world.step)
      script[state.next++].perform(world);
  },
});
