import { defineSystem } from "../../src/world/api.ts";
import { mass, range, strength } from "./params.ts";

/** The wish to keep away from others: A e^((r − d) / B) along the normal, where r − d is the overlap. */
export const repelPeople = defineSystem({
  name: "repel-people",
  pass: "substep",
  requires: "find-contacts",
  params: { mass, strength, range },
  each(self, { mass, strength, range }, math) {
    // At a gap of 8 B the force is 0.03 % of A. At an overlap of 40 B it would soon outgrow a float.
    for (const { isWall, overlap, normal } of self.contacts(8 * range)) {
      if (isWall) continue;
      const push = (strength / mass) * math.exp(Math.min(overlap / range, 40));
      self.Acceleration.x += push * normal.x;
      self.Acceleration.y += push * normal.y;
    }
  },
});
