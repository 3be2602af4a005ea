import { FieldDerivatives } from "../../components/field-derivatives.ts";
import { defineSystem } from "../../src/world/api.ts";

/** The turbulent term of equation 3: −(V · ∇) V. */
export const advect = defineSystem({
  name: "advect",
  pass: "force",
  requires: "differentiate",
  components: [FieldDerivatives],
  each({ Velocity, Acceleration, FieldDerivatives: { ux, uy, vx, vy } }) {
    Acceleration.x -= Velocity.x * ux + Velocity.y * uy;
    Acceleration.y -= Velocity.x * vx + Velocity.y * vy;
  },
});
