import type { Scene } from "../src/index.ts";
import { grid, line, rect, series } from "./shapes.ts";

/** In metres. Two blocks of rooms, back to back, with corridors round each. */
const [ROOM_WIDTH, ROOM_DEPTH, CORRIDOR, DOOR] = [10, 8, 4, 1.4];
const LEFTS = series(6, CORRIDOR, ROOM_WIDTH);
const BACKS = series(2, CORRIDOR + ROOM_DEPTH, 2 * ROOM_DEPTH + CORRIDOR);
const [WIDTH, DEPTH] = [
  LEFTS.length * ROOM_WIDTH + 2 * CORRIDOR,
  BACKS.length * (2 * ROOM_DEPTH + CORRIDOR) + CORRIDOR,
];

/** Each room's left wall, its back wall, and +1 if it lies north of that or −1 if south. */
const ROOMS = grid(LEFTS, BACKS).flatMap(([x, back]) => [1, -1].map((side) => ({ x, back, side })));

/** 24 rooms with two doors, four desks and a round table each. Its agents have no goals: the benchmark gives them some. */
export function building(agents: number): Scene {
  return {
    version: 1,
    name: "building",
    floor: rect(0, 0, WIDTH, DEPTH),
    walls: [
      ...BACKS.map((y) => line(CORRIDOR, y, WIDTH - CORRIDOR, y)),
      ...grid([...LEFTS, WIDTH - CORRIDOR], BACKS).map(([x, y]) => line(x, y - ROOM_DEPTH, x, y + ROOM_DEPTH)),
      ...ROOMS.flatMap(({ x, back, side }) =>
        [
          [0, 1],
          [1 + DOOR, ROOM_WIDTH - 1 - DOOR],
          [ROOM_WIDTH - 1, ROOM_WIDTH],
        ].map(([from, to]) => line(x + from, back + side * ROOM_DEPTH, x + to, back + side * ROOM_DEPTH)),
      ),
    ],
    obstacles: ROOMS.flatMap(({ x, back, side }) => [
      ...grid([1.5, 6.5], [1.5, 4]).map(([dx, dy]) =>
        rect(x + dx, back + side * dy, x + dx + 2, back + side * (dy + 0.9)),
      ),
      { circle: [x + ROOM_WIDTH / 2, back + side * 6] as const, radius: 0.6 },
    ]),
    crowds: [{ area: rect(0, 0, WIDTH, DEPTH), count: agents }],
  };
}
