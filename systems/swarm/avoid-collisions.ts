import { defineSystem } from "../../src/world/api.ts";
import { Link } from "../shared/link.ts";
import { divisor, influence, mass, repulsion, standStill } from "./params.ts";

/** A distance counts as at least this many metres. */
const NEAREST = 0.01;

/** The last term of equation 10: the expected velocity μ (2r / d − 1) / β, away from everyone within 2r. */
export const avoidCollisions = defineSystem({
  name: "avoid-collisions",
  pass: "force",
  params: {
    mass,
    influence,
    repulsion,
    standStill,
    beta: divisor.default(0.001).describe("β, which divides the collision term."),
  },
  setup: () => new Link(),
  run(world, { agents, params, cache: link }) {
    if (params.repulsion !== "smooth") return;
    const { Gait, Steering } = world.components;
    const { neighbours } = world;
    link.dragging = 0;
    for (const agent of agents) {
      if (params.standStill && Steering.speed[agent] === 0) continue;
      for (let i = neighbours.find(agent, params.influence) - 1; i >= 0; i--) {
        link.between(world, agent, neighbours.found[i]);
        const distance = Math.max(NEAREST, link.reach - link.overlap);
        link.pushing = (Gait.speed[agent] * (params.influence / distance - 1)) / params.beta / params.mass;
        link.accelerate(world, agent);
      }
    }
  },
});
