import { defineSystem } from "../../src/world/api.ts";
import { Spin } from "./components.ts";

/** Equation 2: the torque turns the cylinder. */
export const turn = defineSystem({
  name: "turn",
  pass: "substep",
  components: [Spin],
  run(world, { agents }) {
    const { Spin } = world.components;
    const dt = world.dt / world.substeps;
    for (let i = 0; i < agents.length; i++) {
      const agent = agents[i];
      Spin.rate[agent] += Spin.acceleration[agent] * dt;
      Spin.acceleration[agent] = 0;
      const angle = Spin.angle[agent] + Spin.rate[agent] * dt;
      Spin.angle[agent] = Math.abs(angle) > Math.PI ? angle - Math.sign(angle) * 2 * Math.PI : angle;
    }
  },
});
