import { defineComponent } from "../src/engine/component.ts";

/** A pedestrian's part in breaking up an arch at a narrow door, in seconds. */
export const Wedge = defineComponent("Wedge", {
  /** How long it has not got ahead. */
  halted: "f32",
  /** How much longer it goes first. */
  first: "f32",
});
