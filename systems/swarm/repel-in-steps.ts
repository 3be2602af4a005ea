import { defineSystem, math, z } from "../../src/world/api.ts";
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
  run(world, { model, params, random }) {
    if (params.repulsion !== "stepped") return;
    const { Agent, Acceleration } = world.components;
    const { neighbours, loops } = world;
    const { standStill, stepDistances, stepForces, collisionKick } = params;
    loops.ranks("repelInSteps", model, Number(standStill), ...stepDistances, ...stepForces);
    for (const agent of loops.picked()) {
      for (let i = neighbours.find(agent, stepDistances[2]) - 1; i >= 0; i--) {
        const angle = 2 * Math.PI * random.uniform(Agent.id[agent], Agent.id[neighbours.found[i]]);
        Acceleration.x[agent] += collisionKick * math.cos(angle);
        Acceleration.y[agent] += collisionKick * math.sin(angle);
      }
    }
  },
});
