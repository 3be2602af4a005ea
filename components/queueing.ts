import { defineComponent } from "../src/engine/component.ts";

/** An agent's part in a queue. */
export const Queueing = defineComponent("Queueing", {
  /** The place in line that it was last sent to, from 1; 0 for none. */
  place: "u32",
  /** The step at which it joined the line. */
  since: "u32",
});
