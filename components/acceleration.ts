import { defineComponent } from "../src/engine/component.ts";

/** In m/s². Zero at the start of each step; the `force` pass adds to it. */
export const Acceleration = defineComponent("Acceleration", { x: "f32", y: "f32" });
