import { defineComponent } from "../src/engine/component.ts";

/** In m/s. */
export const Velocity = defineComponent("Velocity", { x: "f32", y: "f32" });
