import { defineComponent } from "../../src/world/api.ts";

/** `active` is 1 from when a body entered in an overlap, or was entered on, until it is free of all overlaps. */
export const Easing = defineComponent("Easing", { active: "u8" });
