// A stadium sector after Sikora and Malinowski, section 5, who publish no measures: these are ours.
// Rows run along y, and people climb along x to a gallery with an exit at each end.
import type { Point, Scene } from "../src/index.ts";
import { DisplacementField } from "../systems/helbing-simple/symmetry.ts";
import { line, rect, series } from "./shapes.ts";

const ROWS = 17;
/** Across a row, in seats: 24 of them and two aisles. */
const PLACES = 30;
const AISLE = 3;
/** In metres. */
const [SEAT_WIDTH, ROW_DEPTH, GALLERY] = [0.5, 0.75, 2];
const [WIDTH, DEPTH] = [PLACES * SEAT_WIDTH, ROWS * ROW_DEPTH];
const EXIT = AISLE * SEAT_WIDTH;
/** Where the two aisles lie side by side, in seats from the sector's edge. */
const MIDDLE = PLACES / 2 - AISLE;

/**
 * `slope` is the amplitude B of τ4's field, with A = 1, along which an aisle runs: the two cross in an X, or
 * part round a diamond. In a `closed` layout a rail halves each stretch of seats between the two aisles.
 */
export const STADIUMS = {
  normal: { slope: 0, closed: false },
  cross: { slope: 1, closed: false },
  "cross-closed": { slope: 1, closed: true },
  diamond: { slope: -1, closed: false },
  "diamond-closed": { slope: -1, closed: true },
};

/** By row: the first seat place of the lower aisle. The upper one is its mirror image. */
function aisleAlong(slope: number): number[] {
  const field = new DisplacementField(4, [1, slope]);
  let place = slope < 0 ? MIDDLE : 0;
  return series(ROWS).map((row) => {
    const here = Math.round(place);
    const [dx, dy] = field.at((row + 1) / ROWS, (place + AISLE / 2) / PLACES);
    place += ((dy / dx) * ROW_DEPTH) / SEAT_WIDTH;
    return here;
  });
}

export function stadium(layout: keyof typeof STADIUMS): Scene {
  const { slope, closed } = STADIUMS[layout];
  const seats: Point[] = [];
  const walls: Point[][] = [line(DEPTH + GALLERY, EXIT, DEPTH + GALLERY, WIDTH - EXIT)];
  for (const [row, aisle] of aisleAlong(slope).entries()) {
    const [front, back] = [row * ROW_DEPTH, (row + 1) * ROW_DEPTH];
    const stretches = [
      [0, aisle],
      [aisle + AISLE, PLACES - aisle - AISLE],
      [PLACES - aisle, PLACES],
    ].filter(([from, to]) => to > from);
    for (const [from, to] of stretches) {
      walls.push(line(back, from * SEAT_WIDTH, back, to * SEAT_WIDTH));
      seats.push(
        ...series(to - from, (from + 0.5) * SEAT_WIDTH, SEAT_WIDTH).map((y): Point => [(front + back) / 2, y]),
      );
    }
    if (closed && aisle < MIDDLE) walls.push(line(front, WIDTH / 2, back, WIDTH / 2));
  }
  const [inside, outside] = [DEPTH + GALLERY + 0.5, DEPTH + GALLERY + 1.5];
  return {
    version: 1,
    name: `stadium: ${layout}`,
    description: `408 spectators leave a sector by ${slope === 0 ? "straight aisles" : `aisles from symmetry analysis (${layout})`}. The map shows the press.`,
    model: "helbing-simple",
    params: { "helbing-simple": { pressCell: 0.25 } },
    duration: 900,
    floor: rect(0, 0, outside, WIDTH),
    walls: [...walls, line(DEPTH + GALLERY, WIDTH / 2, outside, WIDTH / 2)],
    targets: {
      south: { area: rect(inside, 0, outside, EXIT) },
      north: { area: rect(inside, WIDTH - EXIT, outside, WIDTH) },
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
