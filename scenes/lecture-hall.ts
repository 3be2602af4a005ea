// A lecture hall after Sikora and Malinowski, figure 3, who publish no measures: these are ours.
import type { Scene } from "../src/index.ts";
import { grid, line, rect, series } from "./shapes.ts";

const [ROWS, SEATS] = [8, 14];
/** In metres. */
const [SEAT_WIDTH, ROW_PITCH, DESK_DEPTH] = [0.55, 1.2, 0.5];
const [LEFT, FRONT] = [1.2, 2.5];
const RIGHT = LEFT + SEATS * SEAT_WIDTH;
const [WIDTH, DEPTH] = [RIGHT + 1.8, FRONT + ROWS * ROW_PITCH];
const DESKS = series(ROWS, FRONT, ROW_PITCH);

/** The door is nearer the left aisle, so the shortest way leads nearly everyone there. */
export const lectureHall: Scene = {
  version: 1,
  name: "lecture hall",
  description: "112 students leave their rows. Penalties on the gaps and on people send more of them by the far aisle.",
  model: "helbing-simple",
  params: { "helbing-simple": { personPenalty: "static" } },
  duration: 300,
  floor: rect(0, -1.5, WIDTH, DEPTH),
  walls: [line(0, 0, 1, 0), line(2.8, 0, WIDTH, 0)],
  obstacles: DESKS.map((y) => rect(LEFT, y, RIGHT, y + DESK_DEPTH)),
  penalties: DESKS.map((y) => ({ area: rect(LEFT, y + DESK_DEPTH, RIGHT, y + ROW_PITCH) })),
  targets: { out: { area: rect(0, -1.5, WIDTH, -0.7) } },
  crowds: [
    {
      name: "students",
      positions: grid(
        series(SEATS, LEFT + SEAT_WIDTH / 2, SEAT_WIDTH),
        series(ROWS, FRONT + (DESK_DEPTH + ROW_PITCH) / 2, ROW_PITCH),
      ),
      route: ["out"],
      delay: { min: 0, max: 2 },
    },
  ],
  measure: { lines: { left: line(0, FRONT, LEFT, FRONT), right: line(RIGHT, FRONT, WIDTH, FRONT) } },
};
