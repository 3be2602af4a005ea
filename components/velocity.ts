import { defineComponent } from "../src/engine/component.ts";

/** The agent's velocity, in m/s. */
export const Velocity = defineComponent("Velocity", {
  /** The agent's velocity along x, in m/s. */
  x: "f32",
  /** The agent's velocity along y, in m/s. */
  y: "f32",
});
