import { defineComponent } from "../src/engine/component.ts";

/** The group that the agent walks with, and the faction that it is in. */
export const Group = defineComponent("Group", {
  /** The id of the group's first member, or 0 for an agent that is alone. The members have consecutive ids. */
  id: "u32",
  /** The index of the agent's faction in `world.factions`. It is 0 for no faction. */
  faction: "u16",
});
