import { defineSystem } from "../../src/world/api.ts";

export const accelerate = defineSystem({
  name: "accelerate",
  pass: "integrate",
  run(world, { agents }) {
    const { Velocity, Acceleration } = world.components;
    for (const agent of agents) {
      Velocity.x[agent] += Acceleration.x[agent] * world.dt;
      Velocity.y[agent] += Acceleration.y[agent] * world.dt;
    }
  },
});
