import { defineComponent } from "../src/engine/component.ts";

/** What the `decide` pass wants: a unit direction and a speed in m/s. All zero to stand. */
export const Steering = defineComponent("Steering", { x: "f32", y: "f32", speed: "f32" });
