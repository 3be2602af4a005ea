import { defineComponent } from "../src/engine/component.ts";

/** The agent's progress toward its goal, from which `watch-headway` tells that it is stuck. */
export const Headway = defineComponent("Headway", {
  /** The value of `Goal.remaining` when the agent last made progress, in metres. */
  best: "f32",
  /** The number of steps since the agent last made progress. Setting it to 0 restarts the count. */
  steps: "u32",
  /** 1 once the walking agent has got no 0.2 m nearer to its goal in 30 s, and 0 again when it does. */
  stuck: "u8",
});
