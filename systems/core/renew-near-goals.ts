import { PointOrder } from "../../components/point-order.ts";
import { defineSystem, GoalStatus, query } from "../../src/world/api.ts";

/** Finds the nearest place anew for each goal `near` and each slot, once a door or an obstacle has changed the paths. */
export const renewNearGoals = defineSystem({
  name: "renew-near-goals",
  pass: "decide",
  // In the step in which an agent checks its path, so that it never counts as unreachable.
  before: "find-way",
  components: [PointOrder],
  run(world) {
    const { fixtures, goals, step, ways } = world;
    if (fixtures.revision === 0 || step > fixtures.revisedAt + ways.stepsBetweenChecks) return;
    const { Agent, Goal } = world.components;
    const orders = world.attachments.storeOf(PointOrder);
    for (const agent of query(world, [orders])) {
      if (!orders.isNear[agent] || orders.revision[agent] === fixtures.revision) continue;
      const isDue = (step + Agent.id[agent]) % ways.stepsBetweenChecks === 0 || !ways.hasOwn(agent);
      if (isDue && Goal.status[agent] !== GoalStatus.fallen) goals.renewNear(agent);
    }
  },
});
