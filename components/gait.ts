import { defineComponent } from "../src/engine/component.ts";

/** How the agent walks when nothing hinders it. */
export const Gait = defineComponent("Gait", {
  /** The agent's free walking speed, in m/s: how fast it walks when nothing hinders it. */
  speed: "f32",
});
