import { FieldDerivatives } from "../../components/field-derivatives.ts";
import { defineSystem, z } from "../../src/world/api.ts";

/** Equations 4 to 7, from the neighbours of the same faction, or else of the same crowd. The loop is src/kernels/kin.ts. */
export const differentiate = defineSystem({
  name: "differentiate",
  pass: "sense",
  components: [FieldDerivatives],
  params: {
    fieldRadius: z.number().min(0).max(100).default(6.25).describe("R₀, the radius of the half discs, in metres."),
    fieldDecay: z.number().min(0.01).max(100).default(3.13).describe("λ, the decay length of the weights, in metres."),
  },
  setup(world, { params }) {
    const [kinds, sortedKinds] = [world.scratch("i32"), world.scratch("i32")];
    const [sortedA, sortedB] = [world.scratch("f32"), world.scratch("f32")];
    type Field = Float32Array;
    const gradients = (a: Field, b: Field, ax: Field, ay: Field, bx: Field, by: Field): void =>
      world.kernels.differentiate(
        a.byteOffset,
        b.byteOffset,
        params.fieldRadius,
        params.fieldDecay,
        sortedA.array.byteOffset,
        sortedB.array.byteOffset,
        ax.byteOffset,
        ay.byteOffset,
        bx.byteOffset,
        by.byteOffset,
      );
    return { kinds, sortedKinds, gradients };
  },
  run(world, { agents, cache: { kinds, sortedKinds, gradients } }) {
    const { Agent, Group, Velocity, FieldDerivatives } = world.components;
    const { ux, uy, vx, vy, uxx, uxy, uyx, uyy, vxx, vxy, vyx, vyy } = FieldDerivatives;
    kinds.array.fill(0);
    for (const agent of agents) kinds.array[agent] = Group.faction[agent] || ~Agent.crowd[agent];
    world.kernels.bindKin(kinds.array.byteOffset, sortedKinds.array.byteOffset);
    gradients(Velocity.x, Velocity.y, ux, uy, vx, vy);
    gradients(ux, uy, uxx, uxy, uyx, uyy);
    gradients(vx, vy, vxx, vxy, vyx, vyy);
  },
});
