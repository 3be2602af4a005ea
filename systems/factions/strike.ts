import { defineSystem } from "../../src/world/api.ts";
import { addCapped } from "./attraction.ts";
import { factionTables, towardNearestEnemy } from "./nearest-enemy.ts";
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
  uses: { addCapped, towardNearestEnemy },
  inputs: (world) => factionTables(world, "aggression"),
  each(self, params, math) {
    const { strike, strikeLength, forceCap, addCapped, towardNearestEnemy } = params;
    if (strike === 0) return;
    addCapped(
      self,
      towardNearestEnemy(self, (own, theirs) => own >= theirs, [strike, strikeLength], params, math),
      forceCap,
    );
  },
});
