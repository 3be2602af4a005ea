import { defineSystem, GoalStatus, type Other } from "../../src/world/api.ts";
import { addCapped, attraction } from "./attraction.ts";
import { forceCap, length, strength } from "./sides.ts";

/** f3, the population pressure within a faction: ξ3 e^(−Ψ3 r) away from each member. */
export const spreadOut = defineSystem({
  name: "spread-out",
  pass: "force",
  params: {
    forceCap,
    crowding: strength.default(0.1).describe("ξ3, in m/s²."),
    crowdingLength: length.default(0.5).describe("1/Ψ3, in metres."),
  },
  uses: { addCapped, attraction, GoalStatus },
  each(self, { crowding, crowdingLength, forceCap, addCapped, attraction, GoalStatus }, math) {
    const sideOf = ({ Goal, Group }: Other): number => (Goal.status === GoalStatus.fallen ? 0 : Group.faction);
    if (crowding === 0 || sideOf(self) === 0) return;
    addCapped(self, attraction(self, sideOf, -crowding, crowdingLength, math), forceCap);
  },
});
