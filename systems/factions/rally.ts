import { defineSystem, math } from "../../src/world/api.ts";
import { Centres } from "./find-centres.ts";
import { forceCap, newPull, sideOf, strength } from "./sides.ts";

/** f1, the dislike of being alone: ξ1 d |d|, where d leads to the centre of the agent's own faction. */
export const rally = defineSystem({
  name: "rally",
  pass: "force",
  requires: "find-centres",
  params: { forceCap, rally: strength.default(0.001).describe("ξ1, in 1/(m s²).") },
  setup: (world) => ({ centres: world.shared(Centres), pull: newPull() }),
  run(world, { agents, params, cache: { centres, pull } }) {
    const { Position } = world.components;
    for (const agent of agents) {
      const side = sideOf(world, agent);
      if (centres.sizes[side] === 0) continue;
      const dx = centres.points[side].x - Position.x[agent];
      const dy = centres.points[side].y - Position.y[agent];
      const size = params.rally * math.hypot(dx, dy);
      pull.set(size * dx, size * dy).apply(world, agent, params.forceCap);
    }
  },
});
