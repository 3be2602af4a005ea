// A stadium sector after Sikora and Malinowski, section 5, who publish no measures: these are ours.
// Rows run along y, and people climb along x to a gallery with an exit at the head of each aisle.
import type { Point, Scene } from "../src/index.ts";
import { DisplacementField } from "../systems/helbing-simple/symmetry.ts";
import { grid, line, rect, series } from "./shapes.ts";

const [ROWS, SEATS] = [17, 24];
/** In metres. Every aisle and exit has the same clear width. */
const [SEAT_WIDTH, ROW_DEPTH, GALLERY, AISLE] = [0.5, 0.75, 2, 1.5];
/** One has stepped into an aisle when the body is clear of the seats. */
const MARGIN = 0.3;
const DEPTH = ROWS * ROW_DEPTH;
/** The field's B, with A = 1, at which an aisle moves on by one seat in each row. */
const SLANT = SEAT_WIDTH / ROW_DEPTH;

/**
 * The aisles run along τ4's field with B = `slope`: they close in and part again like an X, or part round a
 * diamond. In a `closed` layout a rail halves the seats between them, so that each seat has one way out.
 */
export const STADIUMS = {
  normal: { slope: 0, closed: false },
  cross: { slope: SLANT, closed: false },
  "cross-closed": { slope: SLANT, closed: true },
  diamond: { slope: -SLANT, closed: false },
  "diamond-closed": { slope: -SLANT, closed: true },
};

/** By row: how many seats lie outside each of the two aisles. */
function outerSeats(slope: number): number[] {
  const field = new DisplacementField(4, [1, slope]);
  let seats = slope < 0 ? (ROWS - 1) / 2 : 0;
  return series(ROWS).map((row) => {
    const here = Math.round(seats);
    // The lower aisle, on its way to the next row.
    const [dx, dy] = field.at((row + 1) / ROWS, 0.25);
    seats += dy / dx / SLANT;
    return here;
  });
}

export function stadium(layout: keyof typeof STADIUMS): Scene {
  const { slope, closed } = STADIUMS[layout];
  // A slanting aisle takes more of a row.
  const gap = Math.round(100 * AISLE * Math.sqrt(1 + slope * slope)) / 100;
  const width = SEATS * SEAT_WIDTH + 2 * gap;
  const seats: Point[] = [];
  const walls: Point[][] = [];
  for (const [row, outer] of outerSeats(slope).entries()) {
    const [front, back] = [row * ROW_DEPTH, (row + 1) * ROW_DEPTH];
    const stretches = [
      { from: 0, count: outer },
      { from: outer * SEAT_WIDTH + gap, count: SEATS - 2 * outer },
      { from: width - outer * SEAT_WIDTH, count: outer },
    ];
    for (const { from, count } of stretches.filter(({ count }) => count > 0)) {
      walls.push(line(back, from, back, from + count * SEAT_WIDTH));
      seats.push(...grid([(front + back) / 2], series(count, from + SEAT_WIDTH / 2, SEAT_WIDTH)));
    }
    if (closed) walls.push(line(front, width / 2, back, width / 2));
  }
  // In an aisle people follow the field, and do not cut its corners.
  const edge = [0, (ROWS - 1) / 2, ROWS - 1].map(
    (row): Point => [(row + 1) * ROW_DEPTH, outerSeats(slope)[row] * SEAT_WIDTH],
  );
  const aisle = [
    ...edge.map(([x, y]): Point => [x, y + MARGIN]),
    ...edge.toReversed().map(([x, y]): Point => [x, y + gap - MARGIN]),
  ];
  const areas = [{ polygon: aisle }, { polygon: aisle.map(([x, y]) => [x, width - y]) }];
  const symmetry = { representation: 4, amplitudes: [1, slope], cell: line(0, 0, DEPTH + ROW_DEPTH, width), areas };
  // An exit lies where its aisle points to.
  const exit = Math.max(0, edge[2][1] - slope * GALLERY);
  const [rear, inside, outside] = [0, 0.5, 1.5].map((beyond) => DEPTH + GALLERY + beyond);
  walls.push(line(rear, exit + AISLE, rear, width - exit - AISLE), line(rear, width / 2, outside, width / 2));
  if (exit > 0) walls.push(line(rear, 0, rear, exit), line(rear, width - exit, rear, width));
  return {
    version: 1,
    name: `stadium: ${layout}`,
    description: `408 spectators leave a sector by ${slope === 0 ? "straight aisles" : `aisles from symmetry analysis (${layout})`}. The map shows the press.`,
    model: "helbing-simple",
    params: { "helbing-simple": { pressCell: 0.25, symmetry } },
    duration: 900,
    floor: rect(0, 0, outside, width),
    walls,
    targets: {
      south: { area: rect(inside, exit, outside, exit + AISLE) },
      north: { area: rect(inside, width - exit - AISLE, outside, width - exit) },
    },
    crowds: [{ name: "spectators", positions: seats, route: [["south", "north"]], delay: { min: 0, max: 2 } }],
  };
}

/** An open floor on which people follow τ4's field itself. */
export const symmetricFloor: Scene = {
  version: 1,
  name: "symmetric floor",
  description: "People cross an open floor along a displacement field from symmetry analysis, and not straight.",
  model: "helbing-simple",
  params: { "helbing-simple": { symmetry: { representation: 4, amplitudes: [1, 0.5], cell: line(0, 0, 20, 16) } } },
  duration: 120,
  floor: rect(0, 0, 22, 16),
  targets: { out: { area: rect(21, 0, 22, 16) } },
  crowds: [{ name: "people", area: rect(0, 0, 3, 16), count: 60, route: ["out"] }],
};
