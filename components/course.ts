import { defineComponent } from "../src/engine/component.ts";

/** Where a pedestrian walks, once the others are reckoned with. `Steering` is where it would like to. */
export const Course = defineComponent("Course", {
  /** A unit vector; zero while it stands. */
  x: "f32",
  y: "f32",
  /** How far the systems so far in this step have turned it to the left of `Steering`, as a tangent. */
  turn: "f32",
});

/** The velocity that a pedestrian has last picked, in m/s. */
export const Stride = defineComponent("Stride", { x: "f32", y: "f32" });
