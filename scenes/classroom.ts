// The three classrooms of Battista et al., section 4.4.
import type { Point, Scene } from "../src/index.ts";
import { AS_PUBLISHED } from "./rooms.ts";
import { grid, points, rect } from "./shapes.ts";

const DT = 0.05;
const [HALF_LONG, HALF_SHORT] = [0.75, 0.35];
/** A pupil stands this far behind the middle of the desk, and as far to one side, in metres. */
const SEAT = 0.5;
const WALL_FIELD = { intensity: 2, range: 1.3 };
const DESK_FIELD = { intensity: 1.2, range: 1.5 };

/** A desk's centre, and the side of it on which its two pupils stand. */
interface Desk {
  centre: Point;
  back: Point;
}

const desks = (centres: Point[], ...back: Point): Desk[] => centres.map((centre) => ({ centre, back }));

/** The report does not say where the pupils of the U stand. Ours are on its outside, and at the two inner desks away from the lane. */
export const CLASSROOMS = {
  "short side": desks(grid([1.365, 3.49, 5.615], [1.14, 2.64, 4.14, 5.64]), 0, -1),
  "long side": desks(grid([1.14, 2.64, 4.14], [1.24, 3.24, 5.24, 7.24]), -1, 0),
  U: [
    ...desks(points(2.25, 1.15, 3.75, 1.15, 5.25, 1.15, 2.25, 3.45), 0, -1),
    ...desks(points(2.25, 7.35, 3.75, 7.35, 5.25, 7.35, 2.25, 5.05), 0, 1),
    ...desks(grid([1.15], [1.55, 3.05, 5.45, 6.95]), -1, 0),
  ],
};

function outlineOf({ centre: [x, y], back }: Desk): Point[] {
  const [dx, dy] = back[0] === 0 ? [HALF_LONG, HALF_SHORT] : [HALF_SHORT, HALF_LONG];
  return points(x - dx, y - dy, x + dx, y - dy, x + dx, y + dy, x - dx, y + dy);
}

function pupilsAt({ centre: [x, y], back: [dx, dy] }: Desk): Point[] {
  return [-SEAT, SEAT].map((side) => [x + SEAT * dx + side * dy, y + SEAT * dy + side * dx]);
}

/** As published, a desk is only a field, and pupils are points that head straight for the door. */
export function classroom(layout: keyof typeof CLASSROOMS, asPublished = false): Scene {
  const outlines = CLASSROOMS[layout].map(outlineOf);
  const pupils = { name: "pupils", positions: CLASSROOMS[layout].flatMap(pupilsAt), route: ["door"] };
  const common = {
    version: 1,
    name: `classroom: ${layout}`,
    description: `Twenty-four pupils leave twelve desks, which ${layout === "U" ? "stand in a U" : `face the ${layout}`}.`,
    model: "social-force",
    dt: DT,
    duration: 120,
    floor: rect(-0.25, -0.25, 8.25, 8.75),
    walls: [points(7, 6, 7, 0, 0, 0, 0, 8.5, 7, 8.5, 7, 8)],
    targets: { door: { area: rect(7, 6.1, 7.4, 7.9) } },
  } satisfies Scene;
  const wall = { wall: 0, ...WALL_FIELD };
  if (!asPublished) {
    const sources = [wall, ...outlines.map((_, obstacle) => ({ obstacle, ...DESK_FIELD }))];
    return {
      ...common,
      params: { "social-force": { wallIntensity: 0, sources } },
      obstacles: outlines.map((polygon) => ({ polygon })),
      crowds: [pupils],
    };
  }
  const sources = [wall, ...outlines.map((outline) => ({ line: [...outline, outline[0]], ...DESK_FIELD }))];
  return {
    ...common,
    params: { "social-force": { ...AS_PUBLISHED, ellipseStep: DT, wallIntensity: 0, sources } },
    collision: "none",
    crowds: [{ ...pupils, speed: 1.34, radius: 0.01 }],
  };
}
