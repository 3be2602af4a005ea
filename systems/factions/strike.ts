import { defineSystem } from "../../src/world/api.ts";
import { Reaction } from "./reactions.ts";
import { closeRange, forceCap, length, strength } from "./sides.ts";

/** f5: toward the nearest enemy within rc who is not stronger. */
export const strike = defineSystem({
  name: "strike",
  pass: "force",
  params: {
    forceCap,
    closeRange,
    strike: strength.default(2).describe("ξ5 at an aggression of 1, in m/s²."),
    strikeLength: length.default(2).describe("1/Ψ5, in metres."),
  },
  setup: (world, { params }) => new Reaction(world, "aggression", params.strike, params.strikeLength, params.forceCap),
  run: (_, { agents, params, cache: reaction }) => reaction.upClose(agents, params.closeRange),
});
