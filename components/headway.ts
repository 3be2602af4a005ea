import { defineComponent } from "../src/engine/component.ts";

/** How the walk is going. */
export const Headway = defineComponent("Headway", {
  /** `Goal.remaining` when the agent last made headway. */
  best: "f32",
  /** Steps since then; 0 starts the watch anew. */
  steps: "u32",
  stuck: "u8",
});
