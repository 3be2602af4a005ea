import type { Scene } from "../src/index.ts";
import { grid, rect, series } from "./shapes.ts";

/** In metres. */
const [WIDTH, DEPTH] = [520, 340];

const lawn = rect(5, 5, WIDTH - 5, DEPTH - 5);
const tour = (...stops: string[]) => [...stops, { loop: true as const }];

/** The mass scene: two audiences at rest, and streams of people who cross the grounds between them. */
export const festival: Scene = {
  version: 1,
  name: "festival",
  description:
    "100,000 people: two audiences stand and slowly leave, while the rest cross the grounds in lanes. Zoom in.",
  collision: "grid",
  duration: 900,
  floor: rect(0, 0, WIDTH, DEPTH),
  obstacles: [
    rect(100, DEPTH - 22, 180, DEPTH),
    rect(350, 0, 410, 18),
    ...grid(series(6, 60, 36), [50]).map(([x, y]) => rect(x, y, x + 12, y + 8)),
    ...grid(series(3, 350, 55), [270]).map((circle) => ({ circle, radius: 11 })),
  ],
  targets: {
    "west gate": { area: rect(0, 60, 12, DEPTH - 60) },
    "east gate": { area: rect(WIDTH - 12, 60, WIDTH, DEPTH - 60) },
    food: { area: rect(20, 0, 280, 12) },
    camp: { area: rect(270, DEPTH - 12, WIDTH - 20, DEPTH) },
  },
  crowds: [
    {
      name: "main stage",
      area: { circle: [140, DEPTH - 70], radius: 62 },
      count: 20_000,
      delay: { min: 30, max: 800 },
      route: ["west gate"],
    },
    {
      name: "second stage",
      area: { circle: [380, 52], radius: 44 },
      count: 10_000,
      delay: { min: 30, max: 800 },
      route: ["east gate"],
    },
    { name: "eastward", area: lawn, count: 25_000, route: tour("east gate", "west gate") },
    { name: "westward", area: lawn, count: 25_000, route: tour("west gate", "east gate") },
    { name: "hungry", area: lawn, count: 10_000, route: tour("food", "camp") },
    { name: "tired", area: lawn, count: 10_000, route: tour("camp", "food") },
  ],
};
