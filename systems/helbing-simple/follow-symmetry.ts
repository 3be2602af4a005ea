import { defineSystem, GoalStatus, math, pointSchema, shapeSchema, Vector, z } from "../../src/world/api.ts";
import { DisplacementField } from "./symmetry.ts";

/** The arrows that are drawn along each side of the area. */
const ARROWS = 12;
const ARROW_COLOR = 0x8896ab;

const symmetry = z.strictObject({
  representation: z.int().min(1).max(4).default(4),
  amplitudes: pointSchema
    .refine(([a, b]) => a !== 0 || b !== 0, "both are 0, which gives no direction. Set one.")
    .default([1, 1]),
  cell: z.tuple([pointSchema, pointSchema], "expected two corners [[x0, y0], [x1, y1]]."),
  area: shapeSchema.optional(),
});

/** Within an area, agents walk along a displacement field from the symmetry analysis and not by the shortest way. */
export const followSymmetry = defineSystem({
  name: "follow-symmetry",
  pass: "decide",
  params: {
    symmetry: symmetry
      .nullable()
      .default(null)
      .describe("A field to steer by: cell, and optionally area, representation and amplitudes."),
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
      area: symmetry.area ? world.origin.region(symmetry.area, [...path, "area"]) : cell,
      directionAt: ({ x, y }: Vector) => field.at((x - left) / (right - left), (y - bottom) / (top - bottom)),
      here: new Vector(),
    };
  },
  run(world, { agents, cache }) {
    if (!cache) return;
    const { Position, Goal, Steering } = world.components;
    for (const agent of agents) {
      if (
        Goal.status[agent] !== GoalStatus.walking ||
        !cache.area.contains(cache.here.set(Position.x[agent], Position.y[agent]))
      )
        continue;
      const direction = cache.directionAt(cache.here);
      Steering.x[agent] = direction[0];
      Steering.y[agent] = direction[1];
    }
  },
  draw(_, { cache }, pen) {
    if (!cache) return;
    const { left, bottom, right, top } = cache.area.bounds;
    const size = Math.min(right - left, top - bottom) / ARROWS / 2;
    for (let i = 0; i < ARROWS * ARROWS; i++) {
      const tail = new Vector().set(
        left + (((i % ARROWS) + 0.5) * (right - left)) / ARROWS,
        bottom + ((Math.floor(i / ARROWS) + 0.5) * (top - bottom)) / ARROWS,
      );
      if (!cache.area.contains(tail)) continue;
      const [dx, dy] = cache.directionAt(tail).map((part) => part * size);
      const [x, y] = [tail.x + dx / 2, tail.y + dy / 2];
      pen.line(x - dx, y - dy, x, y, ARROW_COLOR);
      for (const side of [-0.2, 0.2]) pen.line(x, y, x - 0.35 * dx - side * dy, y - 0.35 * dy + side * dx, ARROW_COLOR);
    }
  },
});
