import { defineSystem, z } from "../../src/world/api.ts";
import { mass } from "./params.ts";

/** Sliding friction: κ times the overlap times the speed of sliding, from bodies and from walls. */
export const resistSliding = defineSystem({
  name: "resist-sliding",
  pass: "substep",
  requires: "find-contacts",
  params: { mass, friction: z.number().min(0).max(1e8).default(2.4e5).describe("κ, in kg/(m s).") },
  each(self, { mass, friction }, _, world) {
    const { Acceleration } = self;
    let damping = 0;
    for (const { overlap, sliding, normal } of self.contacts()) {
      const rate = (friction / mass) * overlap;
      Acceleration.x -= rate * sliding * normal.y;
      Acceleration.y += rate * sliding * normal.x;
      damping += rate * (world.dt / world.substeps);
    }
    // Deep in a crush, one sub-step of friction would more than reverse the sliding. Scaling the whole
    // sum keeps the step stable, and leaves the speed of creep, at which the sum is zero, as it is.
    Acceleration.x /= Math.max(1, damping);
    Acceleration.y /= Math.max(1, damping);
  },
});
