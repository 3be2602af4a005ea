import type { Study } from "../../src/studies/schema.ts";
import { STADIUMS } from "../stadium.ts";
import { casesOf } from "./cases.ts";

const layout = casesOf(STADIUMS, (name) => ({ scene: name === "normal" ? "stadium" : `stadium-${name}` }));
const exits = { "two exits": {}, "one exit": { "crowds.0.route": ["south"] } };

export const stadium: Study = {
  version: 1,
  description: "Press and time in a full stadium sector: straight aisles against four layouts from symmetry analysis.",
  scene: "stadium",
  // One claim lies within a few tenths of a percent of its bound, which ten seeds cannot settle.
  seeds: 30,
  vary: { exits, layout },
  report: { plots: ["measures.press.mean", "lastArrival", "measures.press.max.value"], pictures: ["end"] },
};

export const stadiumDensity: Study = {
  version: 1,
  description: "The same layouts with a quarter and a half of the seats taken.",
  scene: "stadium",
  seeds: 10,
  vary: { exits, layout, "crowds.0.fill": [0.25, 0.5] },
  report: { plots: ["measures.press.mean", "lastArrival"] },
};

const people = "params.helbing-simple.personPenalty";

export const lectureHall: Study = {
  version: 1,
  description: "Who leaves a lecture hall by the far aisle, under four kinds of penalty.",
  scene: "lecture-hall",
  seeds: 10,
  set: { "measure.paths": true },
  vary: {
    penalty: {
      none: { penalties: [], [people]: "none" },
      areas: { [people]: "none" },
      people: { [people]: "static" },
      dynamic: { [people]: "dynamic" },
    },
  },
  report: { plots: ["lines.right.crossings", "lastArrival", "measures.press.mean"], pictures: ["end"] },
};
