import { FieldDerivatives } from "../../components/field-derivatives.ts";
import { defineSystem } from "../../src/world/api.ts";
import { byFaction, viscosity } from "./viscosity.ts";

/** The shear viscosity of equation 3: H ∇²V. */
export const resistShear = defineSystem({
  name: "resist-shear",
  pass: "force",
  components: [FieldDerivatives],
  params: { shearViscosity: viscosity.default(0.2).describe("H, in m²/s: a number, or one by faction.") },
  setup: (world, { params }) => byFaction(world, params.shearViscosity, "shearViscosity"),
  run(world, { agents, cache: viscosities }) {
    const { Group, Acceleration, FieldDerivatives } = world.components;
    const { uxx, uyy, vxx, vyy } = FieldDerivatives;
    for (const agent of agents) {
      Acceleration.x[agent] += viscosities[Group.faction[agent]] * (uxx[agent] + uyy[agent]);
      Acceleration.y[agent] += viscosities[Group.faction[agent]] * (vxx[agent] + vyy[agent]);
    }
  },
});
