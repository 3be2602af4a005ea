import { defineComponent } from "../src/engine/component.ts";

/** The direction that the body faces, for animation. Each model's system `face` turns it. */
export const Heading = defineComponent("Heading", {
  /** The x of the unit vector that the body faces. The vector is zero before the first step. */
  x: "f32",
  /** The y of the unit vector that the body faces. */
  y: "f32",
  /** How fast the body turns, in radians a second. Anticlockwise is positive. */
  rate: "f32",
});
// A mod for a model that once had no heading may have a component of the same name.
Object.assign(Heading, { fallbackName: "crowdwright/Heading" });
