import { defineComponent } from "../src/engine/component.ts";

/**
 * The agent's desired velocity, as a unit direction (x, y) and a `speed` in m/s. The `decide` pass sets it anew in each
 * step. It is all zero for an agent that means to stand.
 */
export const Steering = defineComponent("Steering", { x: "f32", y: "f32", speed: "f32" });
