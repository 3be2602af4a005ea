import { defineSystem } from "../../src/world/api.ts";
import { divisor, influence, mass, repulsion, standStill } from "./params.ts";

/** The last term of equation 10: the expected velocity μ (2r / d − 1) / β, away from everyone within 2r. */
export const avoidCollisions = defineSystem({
  name: "avoid-collisions",
  pass: "force",
  params: {
    mass,
    influence,
    repulsion,
    standStill,
    beta: divisor.default(0.001).describe("β, which divides the collision term."),
  },
  run({ loops }, { model, params: { repulsion, standStill, influence, beta, mass } }) {
    if (repulsion === "smooth") loops.ranks("avoidCollisions", model, Number(standStill), influence, 1 / (beta * mass));
  },
});
