import { defineSystem } from "../../src/world/api.ts";
import { awayFrom } from "../shared/away-from.ts";
import { divisor, influence, mass, NEAREST, repulsion, standStill } from "./params.ts";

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
  uses: { awayFrom, NEAREST },
  each(self, { mass, influence, repulsion, standStill, beta, awayFrom, NEAREST }, math) {
    if (repulsion !== "smooth" || (standStill && self.Steering.speed === 0)) return;
    for (const other of self.neighbours(influence)) {
      const { x, y, distance } = awayFrom(self, other, math);
      const size = (self.Gait.speed / (beta * mass)) * (influence / Math.max(distance, NEAREST) - 1);
      self.Acceleration.x += size * x;
      self.Acceleration.y += size * y;
    }
  },
});
