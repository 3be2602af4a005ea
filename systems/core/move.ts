import { defineSystem } from "../../src/world/api.ts";

/** In m/s. Beyond it a force has run away, and the numbers would soon overflow. */
const TOP_SPEED = 1000;

/** With `accelerate` before it, this is the semi-implicit Euler step. */
export const move = defineSystem({
  name: "move",
  pass: "integrate",
  run(world, { agents }) {
    const { Position, Velocity } = world.components;
    for (const agent of agents) {
      if (!(Math.abs(Velocity.x[agent]) + Math.abs(Velocity.y[agent]) <= TOP_SPEED)) {
        throw new Error(`its speed is over ${TOP_SPEED} m/s. Weaken the forces or shorten dt.`);
      }
      Position.x[agent] += Velocity.x[agent] * world.dt;
      Position.y[agent] += Velocity.y[agent] * world.dt;
    }
  },
});
