import type { Scene } from "../src/index.ts";
import { grid, points, rect, series } from "./shapes.ts";

/** The lower left corners of the stalls, which are 3 × 1.6 m. Customers stand to the south. */
const STALLS = grid(series(4, 5, 6), [6, 13, 20]);
const stallNames = STALLS.map((_, index) => `stall ${index + 1}`);
/** The stalls in the middle row draw twice as many. */
const browse = {
  choose: Object.fromEntries(stallNames.map((name, index) => [name, index >> 2 === 1 ? 2 : 1])),
  wait: { mean: 12, sd: 4 },
};
const gates = ["west gate", "east gate"];
const shopping = {
  speed: { mean: 1.1, sd: 0.15 },
  groups: { 1: 3, 2: 4, 3: 2, 4: 1 },
  route: [browse, { loop: 4 }, gates],
};

export const market: Scene = {
  version: 1,
  name: "market",
  description:
    "Families browse the stalls, others stroll round the fountain or queue for coffee, and a cart is parked for a while.",
  duration: 600,
  floor: rect(0, 0, 44, 26),
  obstacles: [
    ...STALLS.map(([x, y]) => rect(x, y, x + 3, y + 1.6)),
    { circle: [35, 12], radius: 2 },
    rect(33, 23, 38, 26),
  ],
  penalties: [{ area: rect(29, 1, 41, 6), speed: 0.6, cost: 3 }],
  queues: {
    coffee: {
      counters: points(34.5, 22.6, 36.5, 22.6),
      line: points(35.5, 21.2, 35.5, 20, 29, 20),
      service: { mean: 8, sd: 2 },
    },
  },
  targets: {
    ...Object.fromEntries(STALLS.map(([x, y], index) => [stallNames[index], { area: rect(x, y - 1.2, x + 3, y) }])),
    square: { area: { circle: [35, 12], radius: 6.5 } },
    "west gate": { area: rect(0, 1, 0.6, 5) },
    "east gate": { area: rect(43.4, 15, 44, 20) },
  },
  crowds: [
    { name: "regulars", area: rect(2, 2, 28, 24), count: 70, ...shopping },
    {
      name: "shoppers",
      area: rect(0, 8, 2, 12),
      rate: 0.5,
      end: 150,
      ...shopping,
    },
    {
      name: "strollers",
      area: rect(42, 7, 44, 11),
      rate: 0.2,
      end: 150,
      speed: { mean: 0.9, sd: 0.1 },
      route: [
        { queue: "coffee" },
        { wander: "square", for: { min: 40, max: 90 }, pause: { min: 2, max: 8 } },
        "east gate",
      ],
    },
    { name: "passers-by", area: rect(42, 7, 44, 11), rate: 0.4, end: 200, route: ["west gate"] },
  ],
  script: [
    { at: 60, obstacle: "cart", shape: rect(14.2, 12.5, 16.8, 14.5) },
    { at: 140, obstacle: "cart", shape: null },
  ],
};
