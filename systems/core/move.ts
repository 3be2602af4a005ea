import { defineSystem } from "../../src/world/api.ts";

/** The speed at which a run is stopped, in m/s. Beyond it a force has run away, and the numbers would soon overflow. */
const TOP_SPEED = 1000;

/** Moves each agent by its `Velocity` over one step. After `accelerate`, this makes a semi-implicit Euler step. */
export const move = defineSystem({
  name: "move",
  pass: "integrate",
  run(world) {
    for (const agent of world.loops.pick("move", world.dt, TOP_SPEED * world.dt)) {
      world.entities.cursor.entity = agent;
      throw new Error(`it moves at over ${TOP_SPEED} m/s. Weaken the forces or shorten dt.`);
    }
  },
});
