import { defineComponent } from "../src/engine/component.ts";

/** What a pedestrian knows of the jam, and what it has done about it. */
export const Detour = defineComponent("Detour", {
  /** The share of its speed that it has lost over the last seconds. */
  slowness: "f32",
  /** How often it has changed its way on this leg, and the step at which it last did. */
  changes: "u8",
  since: "u32",
  /** 1 while it is on a way of its own round a jam, against those who have its goal. */
  astray: "u8",
  /** Tells the leg that these count for. */
  leg: "u32",
});
