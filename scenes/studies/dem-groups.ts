import type { Study } from "../../src/studies/schema.ts";

const AS_PUBLISHED = {
  "params.dem-groups.driftTime": null,
  "params.dem-groups.leastPace": null,
  "params.dem-groups.backOffAfter": null,
};

/** The paper's model 2 and model 1. Both keep the groups' speeds. */
const forces = {
  "with groups": {},
  without: { disable: ["attract-companions"], "params.dem-groups.groupsAsOne": false },
};

export const counterflow: Study = {
  version: 1,
  description: "Whether groups split when they meet head-on, with and without the group forces.",
  scene: "counterflow",
  seeds: 30,
  set: AS_PUBLISHED,
  vary: { forces: { ...forces, "contact only": { disable: ["attract-companions", "repel-groups"] } } },
  report: { plots: ["measures.groups.splitShare", "measures.groups.meanGap", "lastArrival"], pictures: [3, 7] },
};

export const airport: Study = {
  version: 1,
  description: "The time to clear an airport, with and without the group forces.",
  scene: "airport",
  seeds: 3,
  set: AS_PUBLISHED,
  vary: { forces },
  report: { plots: ["lastArrival", "meanTimeToGoal", "measures.groups.splitShare"] },
};
