import { defineSystem } from "../../src/world/api.ts";
import { Spin } from "./components.ts";

/** Equation 2: the torque turns the cylinder. */
export const turn = defineSystem({
  name: "turn",
  pass: "substep",
  components: [Spin],
  each({ Spin }, _, __, world) {
    const dt = world.dt / world.substeps;
    Spin.rate += Spin.acceleration * dt;
    Spin.acceleration = 0;
    const angle = Spin.angle + Spin.rate * dt;
    Spin.angle = Math.abs(angle) > Math.PI ? angle - Math.sign(angle) * 2 * Math.PI : angle;
  },
});
