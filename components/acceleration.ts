import { defineComponent } from "../src/engine/component.ts";

/** The agent's acceleration, in m/s². It is zero at the start of each step, and the `force` pass adds to it. */
export const Acceleration = defineComponent("Acceleration", {
  /** The agent's acceleration along x, in m/s². It starts each step at zero, and each force adds to it. */
  x: "f32",
  /** The agent's acceleration along y, in m/s². It starts each step at zero, and each force adds to it. */
  y: "f32",
});
