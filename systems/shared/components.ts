import { defineComponent } from "../../src/world/api.ts";

/** Marks soft bodies that are being eased apart. */
export const Easing = defineComponent("Easing", {
  /** 1 from when a body entered in an overlap, or was entered on, until it is free of all overlaps. */
  active: "u8",
});
