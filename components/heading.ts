import { defineComponent } from "../src/engine/component.ts";

/** The way that the body faces, to animate by. */
export const Heading = defineComponent("Heading", {
  /** A unit vector; zero before the first step. */
  x: "f32",
  y: "f32",
  /** How fast it turns, in radians a second, anticlockwise. */
  rate: "f32",
});
