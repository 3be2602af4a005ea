import { defineSystem } from "../../src/world/api.ts";
import { mass } from "./params.ts";

/** The velocity on the left of equation 10: it is taken off the sum of the expected ones. */
export const damp = defineSystem({
  name: "damp",
  pass: "force",
  params: { mass },
  run(world, { agents, params }) {
    const { Velocity, Acceleration } = world.components;
    // A time shorter than the step would overshoot.
    const rate = 1 / Math.max(params.mass, world.dt);
    for (const agent of agents) {
      Acceleration.x[agent] -= rate * Velocity.x[agent];
      Acceleration.y[agent] -= rate * Velocity.y[agent];
    }
  },
});
