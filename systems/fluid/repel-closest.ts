import { defineSystem, z } from "../../src/world/api.ts";
import { Link } from "../shared/link.ts";

/** The strong repulsion that keeps two agents from closing in without end. */
export const repelClosest = defineSystem({
  name: "repel-closest",
  pass: "force",
  params: {
    repulsionRange: z.number().min(0).max(10).default(0.1).describe("ra, between centres, in metres."),
    repulsion: z.number().min(0).max(1e4).default(2).describe("The push within it, in m/s²."),
  },
  setup: () => new Link(),
  run(world, { agents, params, cache: link }) {
    const { neighbours } = world;
    link.pushing = params.repulsion;
    link.dragging = 0;
    for (const agent of agents) {
      for (let i = neighbours.find(agent, params.repulsionRange) - 1; i >= 0; i--) {
        link.between(world, agent, neighbours.found[i]);
        link.accelerate(world, agent);
      }
    }
  },
});
