import { defineSystem } from "../../src/world/api.ts";
import { mass } from "./params.ts";

/** The velocity on the left of equation 10: it is taken off the sum of the expected ones. */
export const damp = defineSystem({
  name: "damp",
  pass: "force",
  params: { mass },
  each({ Velocity, Acceleration }, { mass }, _, world) {
    // A time shorter than the step would overshoot.
    const rate = 1 / Math.max(mass, world.dt);
    Acceleration.x -= rate * Velocity.x;
    Acceleration.y -= rate * Velocity.y;
  },
});
