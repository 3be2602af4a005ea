import { Leader } from "../../components/leader.ts";
import { defineSystem, query } from "../../src/world/api.ts";
import { Attraction } from "./attraction.ts";
import { forceCap, length, sideOf, strength } from "./sides.ts";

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
  setup: (world, { params }) => new Attraction(world, params.cohesion, params.cohesionLength, params.forceCap),
  run(world, { agents, cache: attraction }) {
    for (const agent of agents) attraction.kinds.array[agent] = sideOf(world, agent);
    for (const leader of query(world, [world.components.Leader])) attraction.kinds.array[leader] = 0;
    attraction.apply(agents);
  },
});
