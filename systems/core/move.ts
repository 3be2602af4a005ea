import { defineSystem } from "../../src/world/api.ts";

/** In m/s. Beyond it a force has run away, and the numbers would soon overflow. */
const TOP_SPEED = 1000;

/** With `accelerate` before it, this is the semi-implicit Euler step. */
export const move = defineSystem({
  name: "move",
  pass: "integrate",
  run(world, { agents }) {
    const { Position, PreviousPosition, Velocity } = world.components;
    const { dt } = world;
    for (const agent of agents) {
      Position.x[agent] += Velocity.x[agent] * dt;
      Position.y[agent] += Velocity.y[agent] * dt;
      const dx = Position.x[agent] - PreviousPosition.x[agent];
      const dy = Position.y[agent] - PreviousPosition.y[agent];
      if (!(Math.abs(dx) + Math.abs(dy) <= TOP_SPEED * dt)) {
        throw new Error(`it moves at over ${TOP_SPEED} m/s. Weaken the forces or shorten dt.`);
      }
    }
  },
});
