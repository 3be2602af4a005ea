import { defineComponent } from "../src/engine/component.ts";

/**
 * Marks an agent that the game moves, through `moveTo` or `setVelocity`. If `isPoint` is 1, the agent moves to the
 * point (x, y) in world coordinates. Otherwise (x, y) is its velocity, in m/s.
 */
export const Player = defineComponent("Player", { isPoint: "u8", x: "f32", y: "f32" }, { optional: true });
