import { defineSystem } from "../../src/world/api.ts";
import { Reaction } from "./reactions.ts";
import { forceCap, length, strength } from "./sides.ts";

/** f6: away from the centre of each enemy that is not weaker. */
export const retreat = defineSystem({
  name: "retreat",
  pass: "force",
  requires: "find-centres",
  params: {
    forceCap,
    retreat: strength.default(2).describe("ξ6 at a fear of 1, in m/s²."),
    retreatLength: length.default(10).describe("1/Ψ6, in metres."),
  },
  setup: (world, { params }) => new Reaction(world, "fear", params.retreat, params.retreatLength, params.forceCap),
  run: (_, { agents, cache: reaction }) => reaction.fromAfar(agents),
});
