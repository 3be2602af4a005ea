import { defineComponent } from "../src/engine/component.ts";

/** The derivatives of the velocity field (u, v) of the agent's own side, where it stands: `uxy` is ∂/∂y of ∂u/∂x. */
export const FieldDerivatives = defineComponent("FieldDerivatives", {
  /** In 1/s. */
  ux: "f32",
  uy: "f32",
  vx: "f32",
  vy: "f32",
  /** In 1/(m s). */
  uxx: "f32",
  uxy: "f32",
  uyx: "f32",
  uyy: "f32",
  vxx: "f32",
  vxy: "f32",
  vyx: "f32",
  vyy: "f32",
});
