import { defineSystem } from "../../src/world/api.ts";

/** Notes where everyone stands, and clears last step's forces. */
export const beginStep = defineSystem({
  name: "begin-step",
  pass: "sense",
  run(world) {
    world.routeTable.refresh();
    world.loops.each("beginStep");
  },
});
