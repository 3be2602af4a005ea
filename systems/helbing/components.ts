import { defineComponent } from "../../src/world/api.ts";

/** How hard the agent is squeezed, in the `helbing` model. */
export const Crush = defineComponent("Crush", {
  /** The sizes of the body forces on it, summed, in N per metre of its circumference. */
  value: "f32",
});
