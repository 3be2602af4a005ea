import { defineComponent, defineSystem, Vector, z } from "crowdwright";

const Shy = defineComponent("Shy", { is: "u8" });
const REACH = 50;

/** At a party the shy drift to the nearest wall, and the others away from it. */
export default defineSystem({
  name: "wallflowers",
  pass: "force",
  components: [Shy],
  params: { share: z.number().min(0).max(1).default(0.3).describe("How many are shy.") },
  setup: () => new Vector(),
  run(world, { agents, params, random, cache: here }) {
    const { Agent, Shy, Position, Acceleration } = world.components;
    const { walls } = world.floor;
    for (const agent of agents) {
      if (Agent.entered[agent] === world.step) Shy.is[agent] = Number(random.uniform(Agent.id[agent]) < params.share);
      const distance = walls.distance(here.set(Position.x[agent], Position.y[agent]), REACH);
      if (distance === REACH) continue;
      const outward = (Shy.is[agent] ? -0.8 : 0.8 / (1 + distance)) / distance;
      Acceleration.x[agent] += outward * (here.x - walls.nearest.x);
      Acceleration.y[agent] += outward * (here.y - walls.nearest.y);
    }
  },
});
