import { defineComponent } from "../src/engine/component.ts";

/**
 * The point that `setGoal` or `send` has sent an agent to, as it was given. `Goal.x` and `Goal.y` may differ from it,
 * since they hold a place where the body fits, and later the place where it has stopped.
 */
export const PointOrder = defineComponent(
  "PointOrder",
  {
    /** The x of the point, in world coordinates. */
    x: "f32",
    /** The y of the point, in world coordinates. */
    y: "f32",
    /** 1 if the agent walks as near to the point as it can get, and 0 if it must reach the point itself. */
    isNear: "u8",
    /** With `isNear`: the x of the nearest place that the agent can reach. */
    nearX: "f32",
    /** With `isNear`: the y of the nearest place that the agent can reach. */
    nearY: "f32",
    /** With `isNear`: the revision of the floor on which that place was found. */
    revision: "u32",
    /** A hash of the arguments of the `send` that gave the agent this point as its slot, or 0. */
    squad: "u32",
  },
  { optional: true },
);
// A mod that is older than this component may have one of the same name.
Object.assign(PointOrder, { fallbackName: "crowdwright/PointOrder" });
