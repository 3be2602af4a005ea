import { defineComponent } from "../src/engine/component.ts";

/** The agent's acceleration, in m/s². It is zero at the start of each step, and the `force` pass adds to it. */
export const Acceleration = defineComponent("Acceleration", { x: "f32", y: "f32" });
