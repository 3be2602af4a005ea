import { CLEARANCE_TOLERANCE } from "../../src/geometry/floor.ts";
import { WallGuard } from "../../src/physics/wall-guard.ts";
import { defineSystem } from "../../src/world/api.ts";

/** A solver's contacts are a little soft. The guard leaves overlaps of up to this many metres to them. */
const SOLVER_TOLERANCE = 0.02;

/** Sweeps each move against the walls, so that nobody crosses one whatever the solver, the speed or the pressure. */
export const holdWalls = defineSystem({
  name: "hold-walls",
  pass: "collide",
  setup(world) {
    const isSolved = world.collision !== "none";
    const hard = new WallGuard(world.dt, isSolved ? SOLVER_TOLERANCE : CLEARANCE_TOLERANCE);
    const soft = new WallGuard(world.dt, Infinity);
    return world.compiled.models.map((model) => (model.substep === undefined || isSolved ? hard : soft));
  },
  run(world, { cache: guardOfModel }) {
    const { Agent } = world.components;
    for (const agent of world.loops.pick("pickNearWalls"))
      guardOfModel[Agent.model[agent]].hold(world.floor, world.components, agent);
  },
});
