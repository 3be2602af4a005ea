import { defineSystem } from "../../src/world/api.ts";
import { Reaction } from "./reactions.ts";
import { forceCap, length, strength } from "./sides.ts";

/** f4: toward the centre of each enemy that is not stronger (equation 13). */
export const advance = defineSystem({
  name: "advance",
  pass: "force",
  requires: "find-centres",
  params: {
    forceCap,
    advance: strength.default(2).describe("ξ4 at an aggression of 1, in m/s²."),
    advanceLength: length.default(50).describe("1/Ψ4, in metres."),
  },
  setup: (world, { params }) =>
    new Reaction(world, "aggression", params.advance, params.advanceLength, params.forceCap),
  run: (_, { agents, cache: reaction }) => reaction.fromAfar(agents),
});
