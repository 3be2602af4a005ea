// The 18 rooms of Battista et al., section 4.
import { Random } from "../src/engine/random.ts";
import type { Point, Scene } from "../src/index.ts";
import { grid, line, points, rect, series } from "./shapes.ts";

/** The report's agents: points that head straight for their door. */
export const AS_PUBLISHED = {
  pathFinding: false,
  fromEdges: false,
  wallBraking: null,
  standStill: false,
  backOffAfter: null,
};
/** The floor reaches this far past the walls, in metres. Its own edge has no field. */
const APRON = 1;

const SIDE = 10;
const PEOPLE = 50;
const ENTRY_TIME = 10;
const DT = 0.1;

export type Exits = 1 | 2 | 4;

const asPoints = (places: Point[]): object[] => places.map((point) => ({ point, intensity: 1 }));
const scatter = new Random(1, "random objects");

/** The fields of each kind of furniture. */
export const FURNITURE = {
  empty: () => [],
  wedge: () => [{ line: points(5, 6, 3, 5, 5, 4, 7, 5, 5, 6), intensity: 2 }],
  pillars: (exits: Exits) => asPoints(points(2, 5, 8, 5, 5, 2, 5, 8).slice(0, exits === 4 ? 4 : 2)),
  random: () => asPoints(series(49).map((i): Point => [1 + 8 * scatter.uniform(i, 0), 1 + 8 * scatter.uniform(i, 1)])),
  grid: () => asPoints(grid(series(7, 2), series(7, 2))),
  "shifted grid": () => asPoints([...grid(series(7, 2), [2, 4, 6, 8]), ...grid(series(6, 2.5), [3, 5, 7])]),
} satisfies Record<string, (exits: Exits) => object[]>;

/** Each door is a strip just outside the room. */
const DOORS = {
  west: { entry: rect(0, 4.1, 0.001, 5.9), exit: rect(-0.2, 4.1, 0, 5.9), opposite: "east" },
  east: { entry: rect(9.999, 4.1, 10, 5.9), exit: rect(10, 4.1, 10.2, 5.9), opposite: "west" },
  south: { entry: rect(4.1, 0, 5.9, 0.001), exit: rect(4.1, -0.2, 5.9, 0), opposite: "north" },
  north: { entry: rect(4.1, 9.999, 5.9, 10), exit: rect(4.1, 10, 5.9, 10.2), opposite: "south" },
};

/** With one exit all walk from west to east, with two both ways, and with four also north and south. */
export function room(furniture: keyof typeof FURNITURE, exits: Exits): Scene {
  const sides = [0, SIDE].flatMap((x) => [line(x, 0, x, 4), line(x, 6, x, SIDE)]);
  const ends = [0, SIDE].flatMap((y) =>
    exits === 4 ? [line(0, y, 4, y), line(6, y, SIDE, y)] : [line(0, y, SIDE, y)],
  );
  const walls = [...sides, ...ends];
  const doors = Object.entries(DOORS).slice(0, Math.max(2, exits));
  const sources = [...walls.map((_, wall) => ({ wall, intensity: 1 })), ...FURNITURE[furniture](exits)];
  return {
    version: 1,
    name: `room: ${furniture}`,
    description: "Fifty people cross a room by opposite doors, as points among fields, as in the social force report.",
    model: "social-force",
    params: { "social-force": { ...AS_PUBLISHED, ellipseStep: DT, wallIntensity: 0, sources } },
    collision: "none",
    dt: DT,
    duration: 120,
    floor: rect(-APRON, -APRON, SIDE + APRON, SIDE + APRON),
    walls,
    targets: Object.fromEntries(doors.map(([name, { exit }]) => [name, { area: exit }])),
    crowds: doors.slice(0, exits).map(([name, { entry, opposite }], index) => {
      const count = Math.ceil((PEOPLE - index) / exits);
      const start = (index * ENTRY_TIME) / PEOPLE;
      return {
        name: `from ${name}`,
        area: entry,
        count,
        start,
        rate: count / ENTRY_TIME,
        route: [opposite],
        speed: 1.34,
        radius: 0.01,
      };
    }),
  };
}
