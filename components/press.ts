import { defineComponent } from "../src/engine/component.ts";

/** How hard those in contact walk into the agent. It is negative if they walk away. */
export const Press = defineComponent("Press", { value: "f32" });
