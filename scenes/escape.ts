import type { Scene } from "../src/index.ts";
import { line, rect } from "./shapes.ts";

/** The room of Helbing, Farkas and Vicsek, figure 1. */
export const escapeRoom: Scene = {
  version: 1,
  name: "escape",
  description: "Two hundred people press through a 1 m door. Watch arches form and break.",
  model: "helbing",
  duration: 400,
  floor: rect(0, 0, 18, 15),
  walls: [line(15, 0, 15, 7), line(15, 8, 15, 15)],
  targets: { out: { area: rect(16.5, 0, 18, 15) } },
  crowds: [{ name: "people", area: rect(0, 0, 15, 15), count: 200, route: ["out"], speed: 1.2 }],
  measure: { lines: { door: line(15, 7, 15, 8) } },
};
