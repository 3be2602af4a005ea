import { defineSystem } from "../../src/world/api.ts";
import { Reaction } from "./reactions.ts";
import { closeRange, forceCap, length, strength } from "./sides.ts";

/** f7: away from the nearest enemy within rc who is not weaker. */
export const dodge = defineSystem({
  name: "dodge",
  pass: "force",
  params: {
    forceCap,
    closeRange,
    dodge: strength.default(2).describe("ξ7 at a fear of 1, in m/s²."),
    dodgeLength: length.default(2).describe("1/Ψ7, in metres."),
  },
  setup: (world, { params }) => new Reaction(world, "fear", params.dodge, params.dodgeLength, params.forceCap),
  run: (_, { agents, params, cache: reaction }) => reaction.upClose(agents, params.closeRange),
});
