import { defineComponent } from "../src/engine/component.ts";

/** One who draws its faction to it, `pull` times as strongly as an ordinary member does. */
export const Leader = defineComponent("Leader", { pull: "f32" }, { optional: true });
