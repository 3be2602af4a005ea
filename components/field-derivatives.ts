import { defineComponent } from "../src/engine/component.ts";

/**
 * The first and second derivatives of the velocity field (u, v) of the agent's own faction, at the agent's position.
 */
export const FieldDerivatives = defineComponent("FieldDerivatives", {
  /** ∂u/∂x, in 1/s. */
  ux: "f32",
  /** ∂u/∂y, in 1/s. */
  uy: "f32",
  /** ∂v/∂x, in 1/s. */
  vx: "f32",
  /** ∂v/∂y, in 1/s. */
  vy: "f32",
  /** ∂/∂x of ∂u/∂x, in 1/(m s). */
  uxx: "f32",
  /** ∂/∂y of ∂u/∂x, in 1/(m s). */
  uxy: "f32",
  /** ∂/∂x of ∂u/∂y, in 1/(m s). */
  uyx: "f32",
  /** ∂/∂y of ∂u/∂y, in 1/(m s). */
  uyy: "f32",
  /** ∂/∂x of ∂v/∂x, in 1/(m s). */
  vxx: "f32",
  /** ∂/∂y of ∂v/∂x, in 1/(m s). */
  vxy: "f32",
  /** ∂/∂x of ∂v/∂y, in 1/(m s). */
  vyx: "f32",
  /** ∂/∂y of ∂v/∂y, in 1/(m s). */
  vyy: "f32",
});
