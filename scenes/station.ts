import type { Scene } from "../src/index.ts";
import { grid, line, points, rect, series } from "./shapes.ts";

/** The middles of the ticket gates, in the wall at y = 14. */
const GATES = series(6, 16.5, 1.4);
const GATE_WIDTH = 0.7;
/** The middles of the train's doors, in the platform's edge at y = 22. */
const TRAIN_DOORS = [8, 20, 32];
/** In seconds. */
const [FIRST_TRAIN, HEADWAY, STOP] = [20, 60, 25];

const gateNames = (way: string): string[] => [0, 1, 2].map((gate) => `${way} ${gate + 1}`);
const gates = GATES.map((x, index) => {
  const isEntry = index >= 3;
  const line = isEntry ? points(x, 13, x + 2, 9) : points(x, 15, x - 3, 17.5);
  const queue = { counters: points(x, 14), line, service: { min: 0.3, max: 1 } };
  return [gateNames(isEntry ? "in" : "out")[index % 3], queue];
});
const posts = [0, ...GATES.flatMap((x) => [x - GATE_WIDTH / 2, x + GATE_WIDTH / 2]), 40];
const edge = [0, ...TRAIN_DOORS.flatMap((x) => [x - 0.8, x + 0.8]), 40];
const board = [{ queue: gateNames("in") }, { to: "platform", until: "boarding" }, "train"];

export const station: Scene = {
  version: 1,
  name: "station",
  description: "Travellers buy tickets, pass the gates and wait on the platform. Each minute a train lets others out.",
  duration: 480,
  floor: rect(0, 0, 40, 25),
  walls: series(edge.length / 2, 0, 2).map((at) => line(edge[at], 22, edge[at + 1], 22)),
  obstacles: [
    ...series(posts.length / 2, 0, 2).map((at) => rect(posts[at], 13.5, posts[at + 1], 14.5)),
    rect(0, 5, 2, 12),
    rect(31, 5, 36, 8),
    ...grid([12, 28], [7]).map((circle) => ({ circle, radius: 0.5 })),
    ...[4, 34].map((x) => rect(x, 15, x + 2.5, 15.6)),
  ],
  doors: {
    ...Object.fromEntries(
      TRAIN_DOORS.map((x, index) => [
        `train door ${index + 1}`,
        { line: line(x - 0.8, 22, x + 0.8, 22), cycle: { start: FIRST_TRAIN, open: STOP, shut: HEADWAY - STOP } },
      ]),
    ),
    // Those who board let the others out first.
    boarding: { cycle: { start: FIRST_TRAIN + 8, open: STOP - 14, shut: HEADWAY - STOP + 14 } },
  },
  queues: {
    ...Object.fromEntries(gates),
    tickets: {
      counters: grid([2.4], [6.5, 8.5, 10.5]),
      line: points(4.5, 8.5, 9, 8.5, 9, 3),
      service: { mean: 10, sd: 3 },
    },
  },
  targets: {
    west: { area: rect(4, 0, 10, 0.6) },
    east: { area: rect(28, 0, 36, 0.6) },
    platform: { area: rect(3, 17.5, 37, 20.8) },
    train: { area: rect(0, 23.6, 40, 25) },
  },
  crowds: [
    { name: "early birds", area: rect(10, 1, 30, 11), count: 40, groups: { 1: 4, 2: 1 }, route: board },
    { name: "commuters", area: rect(14, 0, 26, 1.5), rate: 0.5, end: 280, groups: { 1: 4, 2: 1 }, route: board },
    { name: "ticket buyers", area: rect(14, 0, 26, 1.5), rate: 0.2, end: 240, route: [{ queue: "tickets" }, ...board] },
    {
      name: "arrivals",
      area: rect(2, 22.3, 38, 23.5),
      start: FIRST_TRAIN - 2,
      rate: 45 / HEADWAY,
      batch: 45,
      end: 300,
      route: [{ queue: gateNames("out") }, { choose: { west: 2, east: 1 } }],
    },
  ],
};
