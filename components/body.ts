import { defineComponent } from "../src/engine/component.ts";

/** The disc that collides. */
export const Body = defineComponent("Body", {
  /** In metres. */
  radius: "f32",
  /** 1 if only walls and other firm bodies can push it. */
  firm: "u8",
});
