import { Leader } from "../../components/leader.ts";
import { defineSystem, GoalStatus, type Other } from "../../src/world/api.ts";
import { addCapped, attraction } from "./attraction.ts";
import { forceCap, length, strength } from "./sides.ts";

export const cohesionParams = {
  forceCap,
  cohesion: strength.default(0.002).describe("ξ2, in m/s²."),
  cohesionLength: length.default(3).describe("1/Ψ2, in metres."),
};

/** f2 among the ordinary members of a faction, equation 12: ξ2 e^(−Ψ2 r) toward each. */
export const cohere = defineSystem({
  name: "cohere",
  pass: "force",
  components: [Leader],
  params: cohesionParams,
  uses: { addCapped, attraction, GoalStatus },
  each(self, { cohesion, cohesionLength, forceCap, addCapped, attraction, GoalStatus }, math) {
    const sideOf = (agent: Other<[typeof Leader]>): number =>
      agent.Leader || agent.Goal.status === GoalStatus.fallen ? 0 : agent.Group.faction;
    if (cohesion === 0 || sideOf(self) === 0) return;
    addCapped(self, attraction(self, sideOf, cohesion, cohesionLength, math), forceCap);
  },
});
