import { defineComponent } from "../src/engine/component.ts";

/** The agent's free walking speed, in m/s: how fast it walks when nothing hinders it. */
export const Gait = defineComponent("Gait", { speed: "f32" });
