// The run of the hall that `chromium.ts` bundles and starts in a page.
import { createSimulation, type Scene } from "crowdwright";
import { hall } from "../../scenes/hall.ts";
import { positionsOf, startOf } from "../shared/contender.ts";
import { type Walk, walk } from "./walking.ts";

export interface PageTrial extends Pick<Scene, "collision"> {
  agents: number;
  threads?: number;
}

export async function runHall({
  agents,
  collision,
  threads,
}: PageTrial): Promise<Walk & { hash: string; threads: number }> {
  const sim = await createSimulation({ ...hall({ agents }), model: "pedestrian", collision }, { threads });
  const result = walk({ step: () => sim.step(), positions: () => positionsOf(sim) }, startOf(sim), false);
  const facts = { hash: sim.hash(), threads: sim.world.loops.threads };
  sim.dispose();
  return { ...result, ...facts };
}
