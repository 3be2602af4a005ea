import { defineSystem, math, z } from "../../src/world/api.ts";
import { Link } from "../shared/link.ts";
import { repulsion, standStill } from "./params.ts";

const distance = z.number().min(0).max(20);
const force = z.number().min(0).max(1e4);

/**
 * Bruzzone's repulsion, equation 1: k0 within the city-block distance d0, k1 within the distance d1 and
 * k2 within √2 d2. Within d2 it is a collision, which adds a kick in a random direction.
 */
export const repelInSteps = defineSystem({
  name: "repel-in-steps",
  pass: "force",
  params: {
    repulsion,
    standStill,
    stepDistances: z
      .tuple([distance, distance, distance])
      .default([2.4, 1.2, 0.5])
      .describe("d0, d1 and d2, in metres."),
    stepForces: z.tuple([force, force, force]).default([2, 8, 24]).describe("k0, k1 and k2, in m/s²."),
    collisionKick: force.default(8).describe("k_coll, in m/s²."),
  },
  setup: () => new Link(),
  run(world, { agents, params, random, cache: link }) {
    if (params.repulsion !== "stepped") return;
    const { Agent, Steering, Acceleration } = world.components;
    const { neighbours } = world;
    const [d0, d1, d2] = params.stepDistances;
    const [k0, k1, k2] = params.stepForces;
    link.dragging = 0;
    for (const agent of agents) {
      if (params.standStill && Steering.speed[agent] === 0) continue;
      for (let i = neighbours.find(agent, d0) - 1; i >= 0; i--) {
        link.between(world, agent, neighbours.found[i]);
        if (Math.abs(link.offset.x) + Math.abs(link.offset.y) > d0) continue;
        const apart = link.reach - link.overlap;
        link.pushing = apart <= Math.SQRT2 * d2 ? k2 : apart <= d1 ? k1 : k0;
        link.accelerate(world, agent);
        if (apart > d2) continue;
        const angle = 2 * Math.PI * random.uniform(Agent.id[agent], Agent.id[neighbours.found[i]]);
        Acceleration.x[agent] += params.collisionKick * math.cos(angle);
        Acceleration.y[agent] += params.collisionKick * math.sin(angle);
      }
    }
  },
});
