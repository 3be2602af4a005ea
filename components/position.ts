import { defineComponent } from "../src/engine/component.ts";

/** The centre of the agent's body in world coordinates, which are metres from `world.origin`. */
export const Position = defineComponent("Position", { x: "f32", y: "f32" });

/** The agent's `Position` at the start of the step. */
export const PreviousPosition = defineComponent("PreviousPosition", { x: "f32", y: "f32" });
