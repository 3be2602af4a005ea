import { CLEARANCE_TOLERANCE } from "../../src/geometry/floor.ts";
import { WallGuard } from "../../src/physics/wall-guard.ts";
import { defineSystem } from "../../src/world/api.ts";

/** Rapier's contacts are a little soft. The guard leaves overlaps of up to this many metres to them. */
const SOLVER_TOLERANCE = 0.02;

/** The last word on every move: whatever the solver, the speed or the pressure, nobody crosses a wall. */
export const holdWalls = defineSystem({
  name: "hold-walls",
  pass: "collide",
  setup(world) {
    const hard = new WallGuard(world.dt, world.contacts ? SOLVER_TOLERANCE : CLEARANCE_TOLERANCE);
    const soft = new WallGuard(world.dt, Infinity);
    return world.plan.models.map((model) => (model.substep === undefined || world.contacts ? hard : soft));
  },
  run(world, { agents, cache: guardOfModel }) {
    const { Agent, Position, PreviousPosition, Body } = world.components;
    const { wallGap } = world.neighbours;
    for (const agent of agents) {
      const dx = Position.x[agent] - PreviousPosition.x[agent];
      const dy = Position.y[agent] - PreviousPosition.y[agent];
      if (wallGap[agent] >= Body.radius[agent] + Math.abs(dx) + Math.abs(dy)) continue;
      guardOfModel[Agent.model[agent]].hold(world.floor, world.components, agent);
    }
  },
});
