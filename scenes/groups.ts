// The two scenes of Abd Rahman, Harada and Gotoh.
import type { Scene } from "../src/index.ts";
import { line, points, rect } from "./shapes.ts";

/** Table 1: the groups of each size that were counted near a station. */
const AT_THE_STATION = { 1: 435, 2: 242, 3: 55, 4: 16, 5: 3 };

/** Their observation trap. Who walked where is not published: ours. */
export const counterflow: Scene = {
  version: 1,
  name: "counterflow",
  description: "Singles, pairs and threes meet head-on in a passage. Lines join companions.",
  model: "dem-groups",
  duration: 120,
  floor: rect(0, 0, 17.5, 5.5),
  targets: { east: { area: rect(16.5, 0, 17.5, 5.5) }, west: { area: rect(0, 0, 1, 5.5) } },
  crowds: [
    { name: "eastward", area: rect(1, 0, 6, 5.5), count: 10, groups: AT_THE_STATION, route: ["east"] },
    { name: "westward", area: rect(11.5, 0, 16.5, 5.5), count: 10, groups: AT_THE_STATION, route: ["west"] },
  ],
};

/** The people of table 3. The plan is ours: 850 m from the far end of the terminal, along a road 6 m wide, to a hotel. */
export const airport: Scene = {
  version: 1,
  name: "airport",
  description:
    "777 people in 447 groups walk some 850 m from a terminal to a hotel, ahead of a tsunami. Zoom in to see them.",
  model: "dem-groups",
  floor: {
    polygon: points(
      0,
      0,
      60,
      0,
      60,
      12,
      476,
      12,
      476,
      390,
      483,
      390,
      483,
      410,
      463,
      410,
      463,
      390,
      470,
      390,
      470,
      18,
      60,
      18,
      60,
      30,
      0,
      30,
    ),
  },
  walls: [line(470, 390, 471, 390), line(475, 390, 476, 390)],
  targets: { hotel: { area: rect(463, 400, 483, 410) } },
  crowds: [
    {
      name: "travellers",
      area: rect(0, 0, 60, 30),
      count: 777,
      groups: { 1: 232, 2: 136, 3: 51, 4: 20, 5: 8 },
      route: ["hotel"],
    },
  ],
  measure: { lines: { terminal: line(60, 12, 60, 18) } },
};
