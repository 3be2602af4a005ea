import { Heading } from "../../components/heading.ts";
import { defineSystem } from "../../src/world/api.ts";

/** Turns each body smoothly toward where it goes. */
export const face = defineSystem({
  name: "face",
  pass: "resolve",
  components: [Heading],
  run(world, { model }) {
    world.loops.each("face", model, world.dt);
  },
});
