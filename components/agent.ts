import { defineComponent } from "../src/engine/component.ts";

/** The agent's identity. An entity is reused and may differ after a restore, so keep `id` between steps. */
export const Agent = defineComponent("Agent", {
  /** The number by which commands and events name the agent. Ids count from 1 and are never reused. */
  id: "u32",
  /** The index of the agent's crowd in the scene. It is one past the last for an agent that code spawned. */
  crowd: "u16",
  /** The index of the agent's model. That model's systems find the same number in `context.model`. */
  model: "u8",
  /** The `world.step` at which the agent entered the world. */
  entered: "u32",
});
