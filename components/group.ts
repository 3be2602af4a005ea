import { defineComponent } from "../src/engine/component.ts";

/** Whom the agent belongs with. */
export const Group = defineComponent("Group", {
  /** The id of the first of those who walk together, whose ids follow each other; 0 for one who is alone. */
  id: "u32",
  /** The side that it is on: its index in `world.factions`, where 0 is no side. */
  faction: "u16",
});
