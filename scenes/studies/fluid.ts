import type { Study } from "../../src/studies/schema.ts";
import { BATTLE_STEP, BATTLES } from "../battle.ts";
import { casesOf } from "./cases.ts";

const FIRST = "measures.factions.first";

export const battle: Study = {
  version: 1,
  description: "Three armies over 200 steps: with twice the viscosity, the base case, with none, and as point masses.",
  scene: "battle",
  seeds: 10,
  vary: { case: casesOf(BATTLES, (kind) => ({ scene: kind === "base" ? "battle" : `battle-${kind}` })) },
  report: {
    plots: [`${FIRST}.speed`, `${FIRST}.coherence`, "removed"],
    pictures: [50, 125, 200].map((step) => step * BATTLE_STEP),
  },
};

export const battleWing: Study = {
  version: 1,
  description:
    "The shape of the first army at the start and at step 125 of the base case, and how far it encloses the others.",
  scene: "battle",
  seeds: 10,
  vary: { step: Object.fromEntries([0, 125].map((step) => [step, { duration: step * BATTLE_STEP }])) },
  report: { plots: ["measures.factions.second.enclosed", `${FIRST}.width`, `${FIRST}.depth`] },
};
