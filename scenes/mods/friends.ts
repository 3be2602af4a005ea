import { defineSystem, math, z } from "crowdwright";

/** Agents whose ids differ only in the last bit are friends, and attract each other from 0.8 to 8 m. */
export default defineSystem({
  name: "friends",
  pass: "force",
  params: { pull: z.number().default(1).describe("In m/s².") },
  run(world, { agents, params }) {
    const { Agent, Position, Acceleration } = world.components;
    for (const agent of agents) {
      const friend = world.entityOf(Agent.id[agent] ^ 1);
      if (friend === undefined) continue;
      const dx = Position.x[friend] - Position.x[agent];
      const dy = Position.y[friend] - Position.y[agent];
      const distance = math.hypot(dx, dy);
      if (distance < 0.8 || distance > 8) continue;
      Acceleration.x[agent] += (params.pull * dx) / distance;
      Acceleration.y[agent] += (params.pull * dy) / distance;
    }
  },
});
