import { defineComponent } from "../../src/world/api.ts";

/** An agent's part in a queue. */
export const Queueing = defineComponent("Queueing", {
  /** The place in line that it was last sent to, from 1; 0 for none. */
  place: "u32",
  /** The step at which it joined the line. */
  since: "u32",
});

/** Where a wanderer is in its stroll. */
export const Stroll = defineComponent("Stroll", {
  /** The step at which it set off for its spot. */
  since: "u32",
  /** The step at which it moves on; 0 until it is at the spot. */
  pauseUntil: "u32",
});
