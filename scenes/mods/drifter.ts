import { buildingBlocks, defineModel, defineSystem } from "crowdwright";

const stagger = defineSystem({
  name: "stagger",
  pass: "force",
  run(world, { agents, random }) {
    const { Agent, Acceleration } = world.components;
    for (const agent of agents) {
      Acceleration.x[agent] += 4 * random.normal(Agent.id[agent], 0);
      Acceleration.y[agent] += 4 * random.normal(Agent.id[agent], 1);
    }
  },
});

export default defineModel({
  name: "drifter",
  description: "Staggers toward its goal.",
  systems: [buildingBlocks.drive, stagger, buildingBlocks.capSpeed],
  speed: 1,
});
