import type { Study } from "../../src/studies/schema.ts";
import { fractalRoutes, swarmCorridor, TREES } from "../swarm.ts";
import { casesOf } from "./cases.ts";

const AS_PUBLISHED = { collision: "none", "params.swarm.leastPace": null, "params.swarm.backOffAfter": null };

export const swarmPaths: Study = {
  version: 1,
  description: "The paths of agents under four combinations of the swarm's terms, and under Bruzzone's repulsion.",
  scene: "swarm-streams",
  seeds: 10,
  set: AS_PUBLISHED,
  vary: {
    terms: {
      α: { disable: ["move-away", "avoid-collisions"] },
      "α χ": { disable: ["avoid-collisions"] },
      "α χ β": {},
      "α β": { disable: ["move-away"] },
      "α χ stepped": { "params.swarm.repulsion": "stepped" },
    },
  },
  report: { plots: ["measures.paths.winding", "measures.paths.dimension"], pictures: ["end"] },
};

const DENSITIES = [0.05, 0.1, 0.2, 0.3, 0.4, 0.5];
const SPEEDS = [1, 1.4, 1.8];

export const swarmDensity: Study = {
  version: 1,
  description: "The swarm's speed in a two-way corridor against its density, for three maximum speeds.",
  scene: swarmCorridor(DENSITIES[0]),
  seeds: 10,
  set: AS_PUBLISHED,
  vary: {
    "maximum speed": Object.fromEntries(
      SPEEDS.map((speed) => [`${speed} m/s`, { "crowds.0.speed": speed, "crowds.1.speed": speed }]),
    ),
    "people per m²": Object.fromEntries(DENSITIES.map((density) => [density, { scene: swarmCorridor(density) }])),
  },
  report: { plots: ["areas.middle.speed", "areas.middle.density"] },
};

export const fractals: Study = {
  version: 1,
  description: "Seven fractal trees, drawn by agents who walk them, and the dimension of each. Chance plays no part.",
  scene: "fractal-routes",
  seeds: 1,
  vary: { tree: casesOf(TREES, (kind) => ({ scene: fractalRoutes(kind) })) },
  report: { plots: ["measures.paths.dimension"], pictures: ["end"] },
};
