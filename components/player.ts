import { defineComponent } from "../src/engine/component.ts";

/** The game moves this agent: to the point (x, y), or with the velocity (x, y). */
export const Player = defineComponent("Player", { isPoint: "u8", x: "f32", y: "f32" }, { optional: true });
