import { FieldDerivatives } from "../../components/field-derivatives.ts";
import { defineSystem } from "../../src/world/api.ts";
import { byFaction, viscosity } from "./viscosity.ts";

/** The bulk viscosity of equation 3: Z ∇(∇ · V). */
export const resistSqueezing = defineSystem({
  name: "resist-squeezing",
  pass: "force",
  requires: "differentiate",
  components: [FieldDerivatives],
  params: { bulkViscosity: viscosity.default(0.25).describe("Z, in m²/s: a number, or one by faction.") },
  inputs: (world, { params }) => ({ viscosities: byFaction(world, params.bulkViscosity, "bulkViscosity") }),
  each({ Group, Acceleration, FieldDerivatives: { uxx, uxy, vyx, vyy } }, { viscosities }) {
    Acceleration.x += viscosities[Group.faction] * (uxx + vyx);
    Acceleration.y += viscosities[Group.faction] * (uxy + vyy);
  },
});
