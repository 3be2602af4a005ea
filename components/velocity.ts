import { defineComponent } from "../src/engine/component.ts";

/** The agent's velocity, in m/s. */
export const Velocity = defineComponent("Velocity", { x: "f32", y: "f32" });
