import { defineComponent } from "../src/engine/component.ts";

/** How a pedestrian is getting on. All of it is zero for one who walks freely. */
export const Pace = defineComponent("Pace", {
  /** The share of the speed that it wants and has not had of late; over 1 if it has been going backward. */
  hindrance: "f32",
  /** How much it closes up, with a crowd at its back and room ahead. At 1 it takes half the usual gap. */
  hurry: "f32",
  /** By how many metres the crowd has shortened its view. */
  crowding: "f32",
});
