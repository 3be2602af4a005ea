import { defineSystem, Vector } from "../../src/world/api.ts";

/** Slows the agents in a penalty area that has a `speed`. Where areas overlap, the slowest counts. */
export const slowDown = defineSystem({
  name: "slow-down",
  pass: "decide",
  setup: (world) => ({ slow: world.penalties.filter(({ speed }) => speed < 1), here: new Vector() }),
  run(world, { agents, cache: { slow, here } }) {
    const { Position, Steering } = world.components;
    for (const agent of agents) {
      here.set(Position.x[agent], Position.y[agent]);
      let share = 1;
      for (let i = 0; i < slow.length; i++)
        if (slow[i].speed < share && slow[i].area.contains(here)) share = slow[i].speed;
      Steering.speed[agent] *= share;
    }
  },
});
