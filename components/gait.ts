import { defineComponent } from "../src/engine/component.ts";

/** `speed` is how fast the agent walks when nothing hinders it, in m/s. */
export const Gait = defineComponent("Gait", { speed: "f32" });
