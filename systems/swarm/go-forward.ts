import { defineSystem } from "../../src/world/api.ts";
import { divisor, mass } from "./params.ts";

/** Equation 8: the expected velocity μ g / α, toward the goal. */
export const goForward = defineSystem({
  name: "go-forward",
  pass: "force",
  params: { mass, alpha: divisor.default(0.205).describe("α, which divides the forward term.") },
  run(world, { agents, params }) {
    const { Steering, Acceleration } = world.components;
    for (const agent of agents) {
      const size = Steering.speed[agent] / params.alpha / params.mass;
      Acceleration.x[agent] += size * Steering.x[agent];
      Acceleration.y[agent] += size * Steering.y[agent];
    }
  },
});
