import {
  defineSystem,
  GoalStatus,
  math,
  pointSchema,
  type Region,
  shapeSchema,
  Vector,
  z,
} from "../../src/world/api.ts";
import { DisplacementField } from "./symmetry.ts";

/** The arrows that are drawn along the longer side of the floor. */
const ARROWS = 16;
const ARROW_COLOR = 0x8896ab;

const symmetry = z.strictObject({
  representation: z.int().min(1).max(4).default(4),
  amplitudes: pointSchema
    .refine(([a, b]) => a !== 0 || b !== 0, "both are 0, which gives no direction. Set one.")
    .default([1, 1]),
  cell: z.tuple([pointSchema, pointSchema], "expected two corners [[x0, y0], [x1, y1]]."),
  areas: z.array(shapeSchema).optional(),
});

/** Within some areas, agents walk along a displacement field from the symmetry analysis and not by the shortest way. */
export const followSymmetry = defineSystem({
  name: "follow-symmetry",
  pass: "decide",
  params: {
    symmetry: symmetry
      .nullable()
      .default(null)
      .describe("A field to steer by: cell, and optionally areas, representation and amplitudes."),
  },
  setup(world, { params: { symmetry } }) {
    if (!symmetry) return undefined;
    const path = ["params", "helbing-simple", "symmetry"];
    const cell = world.origin.region({ rect: symmetry.cell }, [...path, "cell"]);
    const { left, bottom, right, top } = cell.bounds;
    const length = math.hypot(...symmetry.amplitudes);
    const field = new DisplacementField(symmetry.representation, [
      symmetry.amplitudes[0] / length,
      symmetry.amplitudes[1] / length,
    ]);
    return {
      areas: symmetry.areas?.map((shape, index) => world.origin.region(shape, [...path, "areas", index])) ?? [cell],
      directionAt: ({ x, y }: Vector) => field.at((x - left) / (right - left), (y - bottom) / (top - bottom)),
      here: new Vector(),
    };
  },
  run(world, { agents, cache }) {
    if (!cache) return;
    const { Position, Goal, Steering } = world.components;
    for (const agent of agents) {
      const here = cache.here.set(Position.x[agent], Position.y[agent]);
      if (Goal.status[agent] !== GoalStatus.walking || !isInAny(cache.areas, here)) continue;
      const direction = cache.directionAt(here);
      Steering.x[agent] = direction[0];
      Steering.y[agent] = direction[1];
    }
  },
  draw({ floor }, { cache }, pen) {
    if (!cache) return;
    const { right, top } = floor.outline.bounds;
    const spacing = Math.max(right, top) / ARROWS;
    for (let i = 0; i < ARROWS * ARROWS; i++) {
      const middle = new Vector().set(((i % ARROWS) + 0.5) * spacing, (Math.floor(i / ARROWS) + 0.5) * spacing);
      if (!isInAny(cache.areas, middle) || !floor.contains(middle)) continue;
      const [dx, dy] = cache.directionAt(middle).map((part) => (part * spacing) / 2);
      const [x, y] = [middle.x + dx / 2, middle.y + dy / 2];
      pen.line(x - dx, y - dy, x, y, ARROW_COLOR);
      for (const side of [-0.2, 0.2]) pen.line(x, y, x - 0.35 * dx - side * dy, y - 0.35 * dy + side * dx, ARROW_COLOR);
    }
  },
});

function isInAny(areas: readonly Region[], point: Vector): boolean {
  for (let i = 0; i < areas.length; i++) if (areas[i].contains(point)) return true;
  return false;
}
