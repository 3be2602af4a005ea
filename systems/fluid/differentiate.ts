import { FieldDerivatives } from "../../components/field-derivatives.ts";
import { defineSystem, type FormulaMath, type Other, type Self, z } from "../../src/world/api.ts";

type Used = [typeof FieldDerivatives];

/**
 * A helper formula: the derivatives by x and by y of each field that `fieldsOf` lists. Along an axis, that is the difference
 * between a field's means over the two half discs, weighted by e^(−r/λ), over the sum of their plain mean distances.
 * An empty half counts as the agent's own value at no distance.
 */
function gradients(
  self: Self<Used>,
  fieldsOf: (agent: Other<Used>) => number[],
  { fieldRadius, fieldDecay }: { fieldRadius: number; fieldDecay: number },
  math: FormulaMath,
): Record<"byX" | "byY", number[]> {
  const sideOf = ({ Group, Agent }: Other): number => Group.faction || -1 - Agent.crowd;
  const own = fieldsOf(self);
  const empty = { count: 0, distances: 0, weights: 0, rises: own.map(() => 0) };
  let [east, west, north, south] = [empty, empty, empty, empty];
  for (const other of self.neighbours(fieldRadius)) {
    const isSameFluid = other.Agent.model === self.Agent.model && sideOf(other) === sideOf(self);
    const dx = isSameFluid ? other.Position.x - self.Position.x : 0;
    const dy = isSameFluid ? other.Position.y - self.Position.y : 0;
    const weight = math.exp(math.hypot(dx, dy) * (-1 / fieldDecay));
    const withOther = (half: typeof empty, distance: number): typeof empty => ({
      count: half.count + 1,
      distances: half.distances + distance,
      weights: half.weights + weight,
      rises: fieldsOf(other).map((value, field) => half.rises[field] + weight * (value - own[field])),
    });
    if (dx > 0) east = withOther(east, dx);
    if (dx < 0) west = withOther(west, -dx);
    if (dy > 0) north = withOther(north, dy);
    if (dy < 0) south = withOther(south, -dy);
  }
  const slopes = (up: typeof empty, down: typeof empty): number[] => {
    const mean = (sum: number, total: number): number => (total > 0 ? sum / total : 0);
    // A few neighbours almost on an axis would otherwise give a derivative without bound.
    const span = Math.max(fieldDecay / 4, mean(up.distances, up.count) + mean(down.distances, down.count));
    return own.map((_, field) => (mean(up.rises[field], up.weights) - mean(down.rises[field], down.weights)) / span);
  };
  return { byX: slopes(east, west), byY: slopes(north, south) };
}

/** Equations 4 to 7, from the neighbours of the same faction, or else of the same crowd. */
export const differentiate = defineSystem({
  name: "differentiate",
  pass: "sense",
  components: [FieldDerivatives],
  params: {
    fieldRadius: z.number().min(0).max(100).default(6.25).describe("R₀, the radius of the half discs, in metres."),
    fieldDecay: z.number().min(0.01).max(100).default(3.13).describe("λ, the decay length of the weights, in metres."),
  },
  uses: { gradients },
  formulas: {
    first(self, params, math) {
      const { byX, byY } = params.gradients(self, ({ Velocity }) => [Velocity.x, Velocity.y], params, math);
      const field = self.FieldDerivatives;
      [field.ux, field.vx] = byX;
      [field.uy, field.vy] = byY;
    },
    second(self, params, math) {
      const firsts = ({ FieldDerivatives: { ux, uy, vx, vy } }: Other<Used>): number[] => [ux, uy, vx, vy];
      const { byX, byY } = params.gradients(self, firsts, params, math);
      const field = self.FieldDerivatives;
      [field.uxx, field.uyx, field.vxx, field.vyx] = byX;
      [field.uxy, field.uyy, field.vxy, field.vyy] = byY;
    },
  },
  run(_, { formulas }) {
    formulas.first();
    formulas.second();
  },
});
