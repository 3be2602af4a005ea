import { defineSystem } from "../../src/world/api.ts";
import { addCapped } from "./attraction.ts";
import { factionTables, towardNearestEnemy } from "./nearest-enemy.ts";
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
  uses: { addCapped, towardNearestEnemy },
  inputs: (world) => factionTables(world, "fear"),
  each(self, params, math) {
    const { dodge, dodgeLength, forceCap, addCapped, towardNearestEnemy } = params;
    if (dodge === 0) return;
    addCapped(
      self,
      towardNearestEnemy(self, (own, theirs) => own <= theirs, [-dodge, dodgeLength], params, math),
      forceCap,
    );
  },
});
