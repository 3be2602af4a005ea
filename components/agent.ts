import { defineComponent } from "../src/engine/component.ts";

/** Who an entity is. An entity is reused and may differ after a restore; `id` never is and never does. */
export const Agent = defineComponent("Agent", {
  id: "u32",
  /** Its index in the scene's crowds; one past the last for an agent that was spawned from code. */
  crowd: "u16",
  /** The `model` that its model's systems are given. */
  model: "u8",
  /** The `world.step` at which it entered. */
  entered: "u32",
});
