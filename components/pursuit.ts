import { defineComponent } from "../src/engine/component.ts";

/** Marks an agent that follows or flees. `setGoal` adds and removes this component. */
export const Pursuit = defineComponent(
  "Pursuit",
  {
    /** 1 if the agent flees, and 0 if it follows. */
    flees: "u8",
    /** The id of the agent that is followed or fled from. It is 0 if the agent flees the point (x, y). */
    other: "u32",
    /** The x of the point that is fled from, or of where the followed agent was when the follower last aimed at it. */
    x: "f32",
    /** The y of the point that is fled from, or of where the followed agent was when the follower last aimed at it. */
    y: "f32",
    /** The distance at which a follower stops, or at which a fleeing agent feels safe, in metres. */
    distance: "f32",
  },
  { optional: true },
);
