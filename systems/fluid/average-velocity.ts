import { defineSystem } from "../../src/world/api.ts";

/**
 * Equation 9 as the trapezoid rule: an agent moves by the mean of its old and its new velocity.
 * `move` goes on to add the new one whole, so this takes off half of the change.
 */
export const averageVelocity = defineSystem({
  name: "average-velocity",
  pass: "integrate",
  each({ Position, Acceleration }, _, __, { dt }) {
    Position.x -= ((dt * dt) / 2) * Acceleration.x;
    Position.y -= ((dt * dt) / 2) * Acceleration.y;
  },
});
