import type { Point, Scene, Shape } from "../src/index.ts";
import { rect } from "./shapes.ts";

/** The four corners of the junction, as the signs of x and y. */
const CORNERS: Record<string, Point> = {
  "north-east": [1, 1],
  "north-west": [-1, 1],
  "south-west": [-1, -1],
  "south-east": [1, -1],
};
const names = Object.keys(CORNERS);

function at(corner: string, x0: number, y0: number, x1: number, y1: number): Shape {
  const [x, y] = CORNERS[corner];
  return rect(x * x0, y * y0, x * x1, y * y1);
}

export const crossing: Scene = {
  version: 1,
  name: "crossing",
  description:
    "A scramble crossing. People gather at four kerbs, and at green all cross at once, straight and diagonally.",
  duration: 400,
  floor: rect(-24, -24, 24, 24),
  obstacles: names.map((corner) => at(corner, 14, 14, 25, 25)),
  // The roads, beyond the crossing.
  penalties: [rect(-7, 12, 7, 24), rect(-7, -24, 7, -12), rect(12, -7, 24, 7), rect(-24, -7, -12, 7)].map((area) => ({
    area,
    cost: 10,
  })),
  doors: { green: { cycle: { start: 20, open: 10, shut: 35 } } },
  targets: Object.fromEntries(
    names.flatMap((corner) => [
      [`${corner} kerb`, { area: at(corner, 7.2, 7.2, 13, 12) }],
      [corner, { area: at(corner, 8, 23, 14, 24) }],
    ]),
  ),
  crowds: names.map((corner) => ({
    name: `from the ${corner}`,
    area: at(corner, 21, 8, 24, 13.5),
    rate: 1,
    batch: 5,
    end: 200,
    groups: { 1: 6, 2: 3, 3: 1 },
    route: [
      { to: `${corner} kerb`, until: "green" },
      { choose: Object.fromEntries(names.filter((other) => other !== corner).map((other) => [other, 1])) },
    ],
  })),
};
