import { defineComponent } from "../src/engine/component.ts";

/** The values of `HeadingOrder.kind`, which says what an agent faces. Snapshots store these numbers. */
export const HeadingOrderKind = {
  /** The way that it walks. */
  way: 0,
  /** The direction (x, y). */
  direction: 1,
  /** The point (x, y), in world coordinates. */
  point: 2,
  /** The agent `other`, which was last at (x, y). */
  agent: 3,
} as const;

/** What the command `face` has told an agent to face, and how fast it may turn. */
export const HeadingOrder = defineComponent(
  "HeadingOrder",
  {
    /** What the agent faces, as a value of `HeadingOrderKind`. */
    kind: "u8",
    /** The id of the agent that it faces. */
    other: "u32",
    /** The x of the direction or the point that it faces. */
    x: "f32",
    /** The y of the direction or the point that it faces. */
    y: "f32",
    /** Its fastest turn, in radians a second. With 0 that follows from its speed. */
    turnRate: "f32",
  },
  { optional: true },
);

/** Marks the agents that have a `HeadingOrder`, so that a world without any need not store that one's fields. */
export const HasHeadingOrder = defineComponent("HasHeadingOrder", {}, { optional: true });

// A mod that is older than these components may have one of the same name.
Object.assign(HeadingOrder, { fallbackName: "crowdwright/HeadingOrder" });
Object.assign(HasHeadingOrder, { fallbackName: "crowdwright/HasHeadingOrder" });
