import { defineComponent } from "../src/engine/component.ts";

/** Where a wanderer is in its stroll. */
export const Stroll = defineComponent("Stroll", {
  /** The step at which it set off for its spot. */
  since: "u32",
  /** The step at which it moves on; 0 until it is at the spot. */
  pauseUntil: "u32",
});
