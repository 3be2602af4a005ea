import { defineSystem } from "../../src/world/api.ts";

/** Copies each agent's `Position` to `PreviousPosition`, and sets its `Acceleration` to zero. */
export const beginStep = defineSystem({
  name: "begin-step",
  pass: "sense",
  run(world) {
    world.routeTable.refresh();
    world.loops.each("beginStep");
  },
});
