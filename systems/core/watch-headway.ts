import { defineSystem, GoalStatus } from "../../src/world/api.ts";

/** An agent is stuck when its way has not become HEADWAY metres shorter in PATIENCE seconds. */
const HEADWAY = 0.2;
const PATIENCE = 30;

export const watchHeadway = defineSystem({
  name: "watch-headway",
  pass: "resolve",
  run(world, { agents }) {
    const { Goal, Headway } = world.components;
    const patience = world.stepsIn(PATIENCE);
    for (const agent of agents) {
      const isWalking = Goal.status[agent] === GoalStatus.walking;
      if (!isWalking || Headway.steps[agent] === 0 || Goal.remaining[agent] < Headway.best[agent] - HEADWAY) {
        Headway.best[agent] = Goal.remaining[agent];
        Headway.steps[agent] = isWalking ? 1 : 0;
        Headway.stuck[agent] = 0;
      } else if (++Headway.steps[agent] === patience) {
        Headway.stuck[agent] = 1;
        world.population.announce("stuck", agent);
      }
    }
  },
});
