import { defineSystem } from "../../src/world/api.ts";
import { divisor, mass } from "./params.ts";

/** Equation 8: the expected velocity μ g / α, toward the goal. */
export const goForward = defineSystem({
  name: "go-forward",
  pass: "force",
  params: { mass, alpha: divisor.default(0.205).describe("α, which divides the forward term.") },
  each({ Steering, Acceleration }, { mass, alpha }) {
    const size = Steering.speed / (alpha * mass);
    Acceleration.x += size * Steering.x;
    Acceleration.y += size * Steering.y;
  },
});
