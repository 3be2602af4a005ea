import { defineSystem, Vector, z } from "crowdwright";

const REACH = 5;

/** A wall repels from nearby and attracts from afar, so that visitors come to rest where they can see it. */
export default defineSystem({
  name: "museum",
  pass: "force",
  params: { viewing: z.number().positive().default(1.5).describe("The resting distance, in metres.") },
  setup: () => new Vector(),
  run(world, { agents, params, cache: here }) {
    const { Position, Acceleration } = world.components;
    const { walls } = world.floor;
    for (const agent of agents) {
      const distance = walls.distance(here.set(Position.x[agent], Position.y[agent]), REACH);
      if (distance === REACH) continue;
      const outward = (params.viewing / distance - 1) / distance;
      Acceleration.x[agent] += outward * (here.x - walls.nearest.x);
      Acceleration.y[agent] += outward * (here.y - walls.nearest.y);
    }
  },
});
