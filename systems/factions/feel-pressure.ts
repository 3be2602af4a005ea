import { defineSystem, math } from "../../src/world/api.ts";
import { Centres } from "./find-centres.ts";
import { forceCap, newPull, sideOf, strength } from "./sides.ts";

/** The pressure has a pole at an enemy's centre, so a distance counts as at least this many metres. */
const NEAREST = 2;

/** Equation 11 with α = 3: P is ξ0 Σ d / |d|³ over the offsets d from the enemies' centres, and the force is −∇|P|. */
export const feelPressure = defineSystem({
  name: "feel-pressure",
  pass: "force",
  requires: "find-centres",
  params: { forceCap, pressure: strength.default(2).describe("ξ0, in m⁴/s².") },
  setup: (world) => ({ centres: world.shared(Centres), pull: newPull() }),
  run(world, { agents, params, cache: { centres, pull } }) {
    const { Position } = world.components;
    for (const agent of agents) {
      const side = sideOf(world, agent);
      if (side === 0) continue;
      // P / ξ0, and its Jacobian, which is symmetric.
      let px = 0;
      let py = 0;
      let xx = 0;
      let xy = 0;
      let yy = 0;
      for (let enemy = 1; enemy < centres.sizes.length; enemy++) {
        if (enemy === side || centres.sizes[enemy] === 0) continue;
        const dx = Position.x[agent] - centres.points[enemy].x;
        const dy = Position.y[agent] - centres.points[enemy].y;
        const squared = Math.max(NEAREST * NEAREST, dx * dx + dy * dy);
        const perCubed = 1 / (squared * Math.sqrt(squared));
        px += dx * perCubed;
        py += dy * perCubed;
        xx += (1 - (3 * dx * dx) / squared) * perCubed;
        xy -= ((3 * dx * dy) / squared) * perCubed;
        yy += (1 - (3 * dy * dy) / squared) * perCubed;
      }
      const size = math.hypot(px, py);
      if (size === 0) continue;
      pull.set((-params.pressure * (xx * px + xy * py)) / size, (-params.pressure * (xy * px + yy * py)) / size);
      pull.apply(world, agent, params.forceCap);
    }
  },
});
