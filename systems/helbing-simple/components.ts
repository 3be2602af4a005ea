import { defineComponent } from "../../src/world/api.ts";

/** An agent's part in undoing a deadlock. */
export const Blocked = defineComponent("Blocked", {
  /** How long it has not been able to move as it wants. */
  seconds: "f32",
  /** 1 while it asks those who touch it for room. */
  asking: "u8",
  /** The x of the unit vector along which it steps aside. */
  asideX: "f32",
  /** The y of that vector. */
  asideY: "f32",
  /** For how many more seconds it steps aside. */
  asideFor: "f32",
});

/** The press on the agent, in the `helbing-simple` model. */
export const Press = defineComponent("Press", {
  /** How hard those in contact walk into it. It is negative if they walk away. */
  value: "f32",
});
