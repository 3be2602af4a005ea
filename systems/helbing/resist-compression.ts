import { defineSystem } from "../../src/world/api.ts";
import { mass, stiffness } from "./params.ts";

/** The body force: k times the overlap, from bodies and from walls. */
export const resistCompression = defineSystem({
  name: "resist-compression",
  pass: "substep",
  requires: "find-contacts",
  params: { mass, stiffness },
  each(self, { mass, stiffness }) {
    for (const { overlap, normal } of self.contacts()) {
      self.Acceleration.x += (stiffness / mass) * overlap * normal.x;
      self.Acceleration.y += (stiffness / mass) * overlap * normal.y;
    }
  },
});
