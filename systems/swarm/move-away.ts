import { defineSystem, z } from "../../src/world/api.ts";
import { divisor, influence, mass, NEAREST } from "./params.ts";

/** The nearest one ahead is mostly within this many metres, so the search tries that first. */
const FIRST_LOOK = 1.5;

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
  uses: { NEAREST, FIRST_LOOK },
  each(self, { mass, influence, chi, sight, NEAREST, FIRST_LOOK }, math) {
    const { Position, Steering, Acceleration } = self;
    if (Steering.speed === 0) return;
    let nearest = Infinity;
    let leftward = 0;
    for (const range of sight > FIRST_LOOK ? [FIRST_LOOK, sight] : [sight]) {
      if (nearest < Infinity) continue;
      for (const other of self.neighbours(range)) {
        const dx = other.Position.x - Position.x;
        const dy = other.Position.y - Position.y;
        const side = Steering.x * dy - Steering.y * dx;
        const distance = math.hypot(dx, dy);
        const isInWay = dx * Steering.x + dy * Steering.y > 0 && Math.abs(side) < influence;
        // Of two as near, it is the left one.
        const isNearest = isInWay && (distance < nearest || (distance === nearest && side > leftward));
        leftward = isNearest ? side : leftward;
        nearest = isNearest ? distance : nearest;
      }
    }
    const expected = (Steering.speed * (influence - Math.abs(leftward))) / (chi * Math.max(nearest, NEAREST));
    const rightward = (leftward < 0 ? -expected : expected) / mass;
    Acceleration.x += rightward * Steering.y;
    Acceleration.y -= rightward * Steering.x;
  },
});
