import { defineSystem } from "../../src/world/api.ts";
import { slowTo } from "../shared/cap-speed.ts";

/** The forward term asks for several times μ, so this limit is what sets the walking speed. */
export const limitSpeed = defineSystem({
  name: "limit-speed",
  pass: "integrate",
  run(world, { agents }) {
    const { Steering, Gait } = world.components;
    for (const agent of agents) slowTo(world, agent, Steering.speed[agent] || Gait.speed[agent]);
  },
});
