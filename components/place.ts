import { defineComponent } from "../src/engine/component.ts";

/** The place that a pedestrian at rest calls its own. */
export const Place = defineComponent("Place", {
  /** With no goal: where it stood before it gave way. At a point: the point that it was sent to. */
  x: "f32",
  y: "f32",
  /** For one with no goal: the seconds at its place after which it stops minding it. 0 when nobody has come by. */
  minding: "f32",
  /** Seconds for which others have kept it from the place. */
  blocked: "f32",
});
