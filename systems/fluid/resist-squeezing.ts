import { FieldDerivatives } from "../../components/field-derivatives.ts";
import { defineSystem } from "../../src/world/api.ts";
import { byFaction, viscosity } from "./viscosity.ts";

/** The bulk viscosity of equation 3: Z ∇(∇ · V). */
export const resistSqueezing = defineSystem({
  name: "resist-squeezing",
  pass: "force",
  components: [FieldDerivatives],
  params: { bulkViscosity: viscosity.default(0.25).describe("Z, in m²/s: a number, or one by faction.") },
  setup: (world, { params }) => byFaction(world, params.bulkViscosity, "bulkViscosity"),
  run(world, { agents, cache: viscosities }) {
    const { Group, Acceleration, FieldDerivatives } = world.components;
    const { uxx, uxy, vyx, vyy } = FieldDerivatives;
    for (const agent of agents) {
      Acceleration.x[agent] += viscosities[Group.faction[agent]] * (uxx[agent] + vyx[agent]);
      Acceleration.y[agent] += viscosities[Group.faction[agent]] * (uxy[agent] + vyy[agent]);
    }
  },
});
