import { defineSystem } from "../../src/world/api.ts";

/** Notes where everyone stands, and clears last step's forces. */
export const beginStep = defineSystem({
  name: "begin-step",
  pass: "sense",
  run(world) {
    const { Position, PreviousPosition, Acceleration } = world.components;
    PreviousPosition.x.set(Position.x);
    PreviousPosition.y.set(Position.y);
    Acceleration.x.fill(0);
    Acceleration.y.fill(0);
  },
});
