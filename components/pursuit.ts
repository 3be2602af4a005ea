import { defineComponent } from "../src/engine/component.ts";

/** The agent follows or flees. `setGoal` gives it this, and takes it away. */
export const Pursuit = defineComponent(
  "Pursuit",
  {
    flees: "u8",
    /** The other agent's id; 0 if it flees the point (x, y). */
    other: "u32",
    x: "f32",
    y: "f32",
    /** In metres: how near it follows, or how far it flees. */
    distance: "f32",
  },
  { optional: true },
);
