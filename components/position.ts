import { defineComponent } from "../src/engine/component.ts";

/** The centre of the agent's body in world coordinates, which are metres from `world.origin`. */
export const Position = defineComponent("Position", {
  /** The x of the body's centre, in metres in world coordinates. */
  x: "f32",
  /** The y of the body's centre, in metres in world coordinates. */
  y: "f32",
});

/** The agent's `Position` at the start of the step. */
export const PreviousPosition = defineComponent("PreviousPosition", {
  /** The x of the body's centre at the start of the step, in metres in world coordinates. */
  x: "f32",
  /** The y of the body's centre at the start of the step, in metres in world coordinates. */
  y: "f32",
});
