import { defineSystem } from "../../src/world/api.ts";

/** Takes off the part of the summed acceleration that would carry an agent past its speed limit in this sub-step. */
export const limitSpeed = defineSystem({
  name: "limit-speed",
  pass: "substep",
  each({ Velocity, Acceleration, Steering, Gait }, _, math, world) {
    const dt = world.dt / world.substeps;
    const limit = Steering.speed || Gait.speed;
    const x = Velocity.x + Acceleration.x * dt;
    const y = Velocity.y + Acceleration.y * dt;
    if (x * x + y * y <= limit * limit) return;
    const excess = (1 - limit / math.hypot(x, y)) / dt;
    Acceleration.x -= excess * x;
    Acceleration.y -= excess * y;
  },
});
