import { defineComponent } from "../../src/world/api.ts";

/** How a body turns about its own axis, anticlockwise. */
export const Spin = defineComponent("Spin", {
  /** How far it has turned, in radians from −π to π. */
  angle: "f32",
  /** How fast it turns, in rad/s. */
  rate: "f32",
  /** What the sub-step in hand has summed, in rad/s². */
  acceleration: "f32",
});
