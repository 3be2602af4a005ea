import { defineComponent } from "../../src/world/api.ts";

/** An agent's state while it stands in a queue. */
export const Queueing = defineComponent("Queueing", {
  /** The place in line that the agent was last sent to, from 1. It is 0 for none. */
  place: "u32",
  /** The step at which the agent joined the line. */
  since: "u32",
});

/** An agent's state while it carries out a `wander` step. */
export const Stroll = defineComponent("Stroll", {
  /** The step at which the agent set off for its spot. */
  since: "u32",
  /** The step at which the agent moves on. It is 0 until the agent has reached its spot. */
  pauseUntil: "u32",
});
