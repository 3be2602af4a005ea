import { FieldDerivatives } from "../../components/field-derivatives.ts";
import { defineSystem } from "../../src/world/api.ts";
import { byFaction, viscosity } from "./viscosity.ts";

/** The shear viscosity of equation 3: H ∇²V. */
export const resistShear = defineSystem({
  name: "resist-shear",
  pass: "force",
  requires: "differentiate",
  components: [FieldDerivatives],
  params: { shearViscosity: viscosity.default(0.2).describe("H, in m²/s: a number, or one by faction.") },
  inputs: (world, { params }) => ({ viscosities: byFaction(world, params.shearViscosity, "shearViscosity") }),
  each({ Group, Acceleration, FieldDerivatives: { uxx, uyy, vxx, vyy } }, { viscosities }) {
    Acceleration.x += viscosities[Group.faction] * (uxx + uyy);
    Acceleration.y += viscosities[Group.faction] * (vxx + vyy);
  },
});
