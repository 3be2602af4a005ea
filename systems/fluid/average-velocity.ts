import { defineSystem } from "../../src/world/api.ts";

/**
 * Equation 9 as the trapezoid rule: an agent moves by the mean of its old and its new velocity.
 * `move` goes on to add the new one whole, so this takes off half of the change.
 */
export const averageVelocity = defineSystem({
  name: "average-velocity",
  pass: "integrate",
  run(world, { agents }) {
    const { Position, Acceleration } = world.components;
    const half = (world.dt * world.dt) / 2;
    for (const agent of agents) {
      Position.x[agent] -= half * Acceleration.x[agent];
      Position.y[agent] -= half * Acceleration.y[agent];
    }
  },
});
