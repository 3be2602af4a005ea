import { FieldDerivatives } from "../../components/field-derivatives.ts";
import { defineSystem } from "../../src/world/api.ts";

/** The turbulent term of equation 3: −(V · ∇) V. */
export const advect = defineSystem({
  name: "advect",
  pass: "force",
  components: [FieldDerivatives],
  run(world, { agents }) {
    const { Velocity, Acceleration, FieldDerivatives } = world.components;
    const { ux, uy, vx, vy } = FieldDerivatives;
    for (const agent of agents) {
      Acceleration.x[agent] -= Velocity.x[agent] * ux[agent] + Velocity.y[agent] * uy[agent];
      Acceleration.y[agent] -= Velocity.x[agent] * vx[agent] + Velocity.y[agent] * vy[agent];
    }
  },
});
