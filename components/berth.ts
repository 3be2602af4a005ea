import { defineComponent } from "../src/engine/component.ts";

/** The corner that a pedestrian is rounding, and how wide. */
export const Berth = defineComponent("Berth", {
  x: "f32",
  y: "f32",
  /** 1 if it passes to the left of the corner, −1 to the right, and 0 if there is none. */
  side: "f32",
  /** In metres: the berth, and the most that there is room for; 0 until that is needed. */
  width: "f32",
  room: "f32",
  /** The berth that would keep it in the lane in which it came, in metres. */
  lane: "f32",
});
