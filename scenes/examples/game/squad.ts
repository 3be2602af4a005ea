import { createSimulation } from "crowdwright";
import { level } from "./level.ts";

export const sim = await createSimulation(level);
const squad = Array.from({ length: 12 }, (_, i) =>
  sim.spawn({ position: [2 + (i % 3), 2 + Math.floor(i / 3)], speed: 4, radius: 0.4 }),
);

export function onClick(x: number, y: number) {
  return sim.send(squad, [x, y], { formation: "grid" }); // each unit's slot, by id
}
