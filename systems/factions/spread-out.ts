import { defineSystem } from "../../src/world/api.ts";
import { Attraction } from "./attraction.ts";
import { forceCap, length, sideOf, strength } from "./sides.ts";

/** f3, the population pressure within a faction: ξ3 e^(−Ψ3 r) away from each member. */
export const spreadOut = defineSystem({
  name: "spread-out",
  pass: "force",
  params: {
    forceCap,
    crowding: strength.default(0.1).describe("ξ3, in m/s²."),
    crowdingLength: length.default(0.5).describe("1/Ψ3, in metres."),
  },
  setup: (world, { params }) => new Attraction(world, -params.crowding, params.crowdingLength, params.forceCap),
  run(world, { agents, cache: repulsion }) {
    for (const agent of agents) repulsion.kinds.array[agent] = sideOf(world, agent);
    repulsion.apply(agents);
  },
});
