import { defineSystem, z } from "../../src/world/api.ts";
import { awayFrom } from "../shared/away-from.ts";

/** The strong repulsion that keeps two agents from closing in without end. */
export const repelClosest = defineSystem({
  name: "repel-closest",
  pass: "force",
  params: {
    repulsionRange: z.number().min(0).max(10).default(0.1).describe("ra, between centres, in metres."),
    repulsion: z.number().min(0).max(1e4).default(2).describe("The push within it, in m/s²."),
  },
  uses: { awayFrom },
  pairs: {
    within: ({ repulsionRange }) => repulsionRange,
    force(self, other, { repulsion, awayFrom }, math) {
      const { x, y } = awayFrom(self, other, math);
      return { x: repulsion * x, y: repulsion * y };
    },
  },
});
