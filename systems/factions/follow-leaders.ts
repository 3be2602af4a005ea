import { Leader } from "../../components/leader.ts";
import { defineSystem, query, Vector, z } from "../../src/world/api.ts";
import { Sight } from "../shared/sight.ts";
import { cohesionParams } from "./cohere.ts";
import { newPull, sideOf } from "./sides.ts";

/** f2 where a leader takes part: γ times as strong between it and a member, and a repulsion between two leaders. */
export const followLeaders = defineSystem({
  name: "follow-leaders",
  pass: "force",
  components: [Leader],
  params: {
    ...cohesionParams,
    rivalry: z
      .number()
      .min(0)
      .max(1e6)
      .default(1)
      .describe("Two leaders repel this many times as hard as one draws a member. As published: γ."),
    leadersFollow: z
      .boolean()
      .default(false)
      .describe("Whether members draw their leaders in turn. As published: true."),
  },
  setup: (world) => ({ pull: newPull(), sight: new Sight(world), there: new Vector() }),
  run(world, { agents, params, cache: { pull, sight, there } }) {
    const { Leader, Position } = world.components;
    const leaders = query(world, [Leader]);
    if (leaders.length === 0) return;
    for (const agent of agents) {
      const side = sideOf(world, agent);
      if (side === 0) continue;
      const leads = Leader.pull[agent] > 0;
      const others = leads && params.leadersFollow ? agents : leaders;
      for (let i = 0; i < others.length; i++) {
        const other = others[i];
        if (sideOf(world, other) !== side || sight.isWallBetween(agent, other)) continue;
        there.set(Position.x[other], Position.y[other]);
        const weight = leads ? Leader.pull[agent] * (Leader.pull[other] > 0 ? -params.rivalry : 1) : Leader.pull[other];
        pull.toward(world, agent, there, params.cohesion * weight, params.cohesionLength);
      }
      pull.apply(world, agent, params.forceCap);
    }
  },
});
