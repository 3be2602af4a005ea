import type { Scene } from "../src/index.ts";
import { grid, line, points, rect, series } from "./shapes.ts";

/** The left walls of the rooms, which are 8 m wide and lie on both sides of a corridor from y = 9 to 12. */
const ROOMS = series(4, 0, 8);
const exits = ["west exit", "main exit", "hall exit"];
const ALARM = 3;

export const evacuation: Scene = {
  version: 1,
  name: "evacuation",
  description:
    "An alarm empties eight offices and a full hall. When one exit jams people try another, and smoke shuts the west one.",
  duration: 400,
  floor: rect(-3, -3, 53, 24),
  walls: [
    points(0, 9.9, 0, 0, 40.2, 0),
    points(41.8, 0, 50, 0, 50, 16),
    points(50, 17, 50, 21, 0, 21, 0, 11.1),
    ...ROOMS.flatMap((x) =>
      [
        [9, 0],
        [12, 21],
      ].flatMap(([y, back]) => [line(x, y, x + 1, y), points(x + 2, y, x + 8, y, x + 8, back)]),
    ),
  ],
  obstacles: [
    ...grid(
      ROOMS.map((x) => x + 3),
      [2, 5.5, 14.3, 17.8],
    ).map(([x, y]) => rect(x, y, x + 3.5, y + 1.2)),
    ...grid([38, 44], [7, 14]).map((circle) => ({ circle, radius: 0.4 })),
  ],
  doors: { west: { line: line(0, 9.9, 0, 11.1) } },
  targets: {
    "west exit": { area: rect(-3, 8, -2, 13) },
    "main exit": { area: rect(38, -3, 44, -2) },
    "hall exit": { area: rect(52, 14, 53, 19) },
  },
  crowds: [
    { name: "staff", area: rect(0, 0, 32, 21), count: 160, delay: { min: ALARM, max: ALARM + 25 }, route: [exits] },
    {
      name: "guests",
      area: rect(40, 8, 50, 21),
      count: 240,
      speed: { mean: 1.3, sd: 0.2 },
      route: [{ wait: ALARM }, exits],
    },
  ],
  script: [{ at: 28, door: "west", open: false }],
  measure: { lines: { west: line(-0.3, 9, -0.3, 12), main: line(40.2, 0, 41.8, 0), hall: line(50, 16, 50, 17) } },
};
