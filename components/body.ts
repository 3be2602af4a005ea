import { defineComponent } from "../src/engine/component.ts";

/** The agent's body, which collides as a disc. */
export const Body = defineComponent("Body", {
  /** The radius of the body, in metres. */
  radius: "f32",
  /** 1 if only walls and other firm bodies can push the body, as for a player. Otherwise 0. */
  firm: "u8",
});
