import { defineComponent } from "../../src/world/api.ts";

/** An agent's part in undoing a deadlock. */
export const Blocked = defineComponent("Blocked", {
  /** How long it has not been able to move as it wants. */
  seconds: "f32",
  /** 1 while it asks those who touch it for room. */
  asking: "u8",
  /** The direction in which it steps aside, and for how many more seconds. */
  asideX: "f32",
  asideY: "f32",
  asideFor: "f32",
});

/** How hard those in contact walk into the agent. It is negative if they walk away. */
export const Press = defineComponent("Press", { value: "f32" });
