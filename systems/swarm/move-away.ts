import { defineSystem, math, z } from "../../src/world/api.ts";
import { divisor, influence, mass } from "./params.ts";

/** A distance counts as at least this many metres. */
const NEAREST = 0.01;

/**
 * Equation 9: the expected velocity μ (2r − y) / (χ d), sideways and away from the nearest agent ahead,
 * which is d away and y to one side. From one who is dead ahead it turns to the right.
 */
export const moveAway = defineSystem({
  name: "move-away",
  pass: "force",
  params: {
    mass,
    influence,
    chi: divisor.default(0.25).describe("χ, which divides the move-away term."),
    sight: z.number().min(0).max(50).default(4).describe("How far ahead an agent looks, in metres."),
  },
  run(world, { agents, params }) {
    const { Position, Steering, Acceleration } = world.components;
    const { neighbours } = world;
    for (const agent of agents) {
      if (Steering.speed[agent] === 0) continue;
      const x = Steering.x[agent];
      const y = Steering.y[agent];
      let nearest = Infinity;
      let leftward = 0;
      for (let i = neighbours.find(agent, params.sight) - 1; i >= 0; i--) {
        const dx = Position.x[neighbours.found[i]] - Position.x[agent];
        const dy = Position.y[neighbours.found[i]] - Position.y[agent];
        const side = dy * x - dx * y;
        if (dx * x + dy * y <= 0 || Math.abs(side) >= params.influence || math.hypot(dx, dy) >= nearest) continue;
        nearest = math.hypot(dx, dy);
        leftward = side;
      }
      const expected =
        (Steering.speed[agent] * (params.influence - Math.abs(leftward))) / (params.chi * Math.max(NEAREST, nearest));
      const rightward = (leftward < 0 ? -expected : expected) / params.mass;
      Acceleration.x[agent] += rightward * y;
      Acceleration.y[agent] -= rightward * x;
    }
  },
});
