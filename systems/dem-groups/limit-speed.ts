import { defineSystem } from "../../src/world/api.ts";

/** Takes off the part of the summed acceleration that would carry an agent past its speed limit in this sub-step. */
export const limitSpeed = defineSystem({
  name: "limit-speed",
  pass: "substep",
  run(world, { agents }) {
    const { Velocity, Acceleration, Steering, Gait } = world.components;
    const dt = world.dt / world.substeps;
    for (let i = 0; i < agents.length; i++) {
      const agent = agents[i];
      const limit = Steering.speed[agent] || Gait.speed[agent];
      const x = Velocity.x[agent] + Acceleration.x[agent] * dt;
      const y = Velocity.y[agent] + Acceleration.y[agent] * dt;
      if (x * x + y * y <= limit * limit) continue;
      const excess = (1 - limit / Math.sqrt(x * x + y * y)) / dt;
      Acceleration.x[agent] -= excess * x;
      Acceleration.y[agent] -= excess * y;
    }
  },
});
