import { defineComponent } from "../../src/world/api.ts";

/** How a body turns about its own axis, anticlockwise. */
export const Spin = defineComponent("Spin", {
  /** In radians, from −π to π, and in rad/s. */
  angle: "f32",
  rate: "f32",
  /** What the sub-step in hand has summed, in rad/s². */
  acceleration: "f32",
});
