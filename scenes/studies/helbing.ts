import type { Study } from "../../src/studies/schema.ts";

const AS_PUBLISHED = { "params.helbing.wallBraking": null, "params.helbing.backOffAfter": null };

export const fasterIsSlower: Study = {
  version: 1,
  description:
    "The time that 200 people take to leave by a 1 m door, against how fast they want to go. Nobody is injured.",
  scene: "escape",
  seeds: 10,
  set: { "params.helbing.injuryLimit": null, ...AS_PUBLISHED },
  vary: { "crowds.0.speed": [0.8, 1.2, 1.5, 2, 3, 5] },
  report: { plots: ["lastArrival", "lines.door.flow", "measures.highestCrush"] },
};

export const injuries: Study = {
  version: 1,
  description: "How many are injured in the first 20 s at that door, by the published limit.",
  scene: "escape",
  seeds: 10,
  set: {
    duration: 20,
    "params.helbing.injuryLimit": 1600,
    "params.helbing.injuryTime": 0,
    ...AS_PUBLISHED,
  },
  vary: { "crowds.0.speed": [0.8, 1.5, 5] },
  report: { plots: ["measures.injured"], pictures: ["end"] },
};
