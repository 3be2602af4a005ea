import { defineSystem, z } from "../../src/world/api.ts";
import { divisor, influence, mass } from "./params.ts";

/**
 * Equation 9: the expected velocity μ (2r − y) / (χ d), sideways and away from the nearest agent ahead,
 * which is d away and y to one side. From one who is dead ahead it turns to the right.
 */
export const moveAway = defineSystem({
  name: "move-away",
  pass: "force",
  params: {
    mass,
    influence,
    chi: divisor.default(0.25).describe("χ, which divides the move-away term."),
    sight: z.number().min(0).max(50).default(4).describe("How far ahead an agent looks, in metres."),
  },
  run({ loops }, { model, params: { sight, influence, chi, mass } }) {
    loops.ranks("moveAway", model, sight, influence, 1 / (chi * mass));
  },
});
