import { defineSystem, query } from "crowdwright";

export default defineSystem({
  name: "wind",
  pass: "force",
  run(world) {
    const { Acceleration } = world.components;
    for (const agent of query(world, [Acceleration])) Acceleration.y[agent] += 0.5;
  },
});
