import { defineComponent } from "../src/engine/component.ts";

/** The centre of the body, in metres from `world.origin`. */
export const Position = defineComponent("Position", { x: "f32", y: "f32" });

/** `Position` at the start of the step. */
export const PreviousPosition = defineComponent("PreviousPosition", { x: "f32", y: "f32" });
