import { defineComponent } from "../src/engine/component.ts";

/** The direction that the body faces, for animation. Without it, an agent is drawn facing the way it moves. */
export const Heading = defineComponent("Heading", {
  /** The x of the unit vector that the body faces. The vector is zero before the first step. */
  x: "f32",
  /** The y of the unit vector that the body faces. */
  y: "f32",
  /** How fast the body turns, in radians a second. Anticlockwise is positive. */
  rate: "f32",
});
