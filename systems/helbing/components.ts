import { defineComponent } from "../../src/world/api.ts";

/** The sizes of the body forces on the agent, summed, in N per metre of its circumference. */
export const Crush = defineComponent("Crush", { value: "f32" });
