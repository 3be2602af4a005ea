import { FieldDerivatives } from "../../components/field-derivatives.ts";
import { defineSystem, z } from "../../src/world/api.ts";
import { Gradients } from "./gradients.ts";

/** Equations 4 to 7, from the neighbours of the same faction, or else of the same crowd. */
export const differentiate = defineSystem({
  name: "differentiate",
  pass: "sense",
  components: [FieldDerivatives],
  params: {
    fieldRadius: z.number().min(0).max(100).default(6.25).describe("R₀, the radius of the half discs, in metres."),
    fieldDecay: z.number().min(0.01).max(100).default(3.13).describe("λ, the decay length of the weights, in metres."),
  },
  setup: (world, { params }) => new Gradients(world, params.fieldRadius, params.fieldDecay),
  run(world, { agents, cache: gradients }) {
    const { Agent, Group, Velocity, FieldDerivatives } = world.components;
    const { ux, uy, vx, vy, uxx, uxy, uyx, uyy, vxx, vxy, vyx, vyy } = FieldDerivatives;
    const kinds = gradients.kinds.array.fill(0);
    for (const agent of agents) kinds[agent] = Group.faction[agent] || ~Agent.crowd[agent];
    gradients.ask(Velocity.x, ux, uy).ask(Velocity.y, vx, vy).workOut();
    gradients.ask(ux, uxx, uxy).ask(uy, uyx, uyy).ask(vx, vxx, vxy).ask(vy, vyx, vyy).workOut();
  },
});
