import { defineComponent } from "../src/engine/component.ts";

/**
 * The agent's desired velocity, as a unit direction (x, y) and a `speed` in m/s. The `decide` pass sets it anew in each
 * step. It is all zero for an agent that means to stand.
 */
export const Steering = defineComponent("Steering", {
  /** The x of the unit direction in which the agent wants to walk. It is 0 if the agent means to stand. */
  x: "f32",
  /** The y of the unit direction in which the agent wants to walk. It is 0 if the agent means to stand. */
  y: "f32",
  /** The speed at which the agent wants to walk in this step, in m/s. */
  speed: "f32",
});
