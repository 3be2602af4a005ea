import { defineComponent } from "../src/engine/component.ts";

/** Marks a faction's leader, who attracts the faction `pull` times as strongly as an ordinary member does. */
export const Leader = defineComponent(
  "Leader",
  {
    /** How many times as strongly as an ordinary member it attracts. */
    pull: "f32",
  },
  { optional: true },
);
