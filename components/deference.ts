import { defineComponent } from "../src/engine/component.ts";

/** A pedestrian's wait while it is the other side's turn at a narrow place. All of it is in seconds. */
export const Deference = defineComponent("Deference", {
  /** How much longer it waits, unless more people come; 0 if it does not. */
  left: "f32",
  /** How long it has waited so far. */
  spent: "f32",
  /** How much longer it is its own side's turn, in which it does not begin to wait. */
  due: "f32",
});
