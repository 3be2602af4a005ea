import { defineSystem, z } from "../../src/world/api.ts";
import { awayFrom } from "../shared/away-from.ts";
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
  uses: { awayFrom },
  each(self, { repulsion, standStill, stepDistances, stepForces, collisionKick, awayFrom }, math, world) {
    if (repulsion !== "stepped" || (standStill && self.Steering.speed === 0)) return;
    const [d0, d1, d2] = stepDistances;
    const [k0, k1, k2] = stepForces;
    let collides = false;
    for (const other of self.neighbours(d0)) {
      if (Math.abs(self.Position.x - other.Position.x) + Math.abs(self.Position.y - other.Position.y) > d0) continue;
      const { x, y, distance } = awayFrom(self, other, math);
      const size = distance <= Math.SQRT2 * d2 ? k2 : distance <= d1 ? k1 : k0;
      self.Acceleration.x += size * x;
      self.Acceleration.y += size * y;
      collides ||= distance <= d2;
    }
    if (!collides) return;
    for (const other of self.neighbours(d2)) {
      const angle = 2 * Math.PI * world.random.uniform(self.Agent.id, other.Agent.id);
      self.Acceleration.x += collisionKick * math.cos(angle);
      self.Acceleration.y += collisionKick * math.sin(angle);
    }
  },
});
