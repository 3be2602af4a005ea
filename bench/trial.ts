// One measurement, in a process of its own. It takes a `Trial` as JSON and prints a `Result`.
import { createSimulation, type Scene, type SystemTiming } from "crowdwright";
import { type HallOptions, hall } from "../scenes/hall.ts";
import { type Contender, positionsOf, STEPS, type Start } from "./contender.ts";
import { deepestOverlap, meanProgress } from "./walking.ts";

export interface Trial extends HallOptions {
  /** "detour", or one of our models. */
  contender: string;
  params?: Scene["params"];
  /** Measure memory instead of the walking, whose bookkeeping would count as memory. */
  memory?: boolean;
}

export interface Result {
  /** Wall time per agent-step, over all steps from the first. */
  microseconds: number;
  progress: number;
  overlap: number;
  /** In bytes, after the last step and a collection: the heap with all buffers and WebAssembly memory, and the process. */
  inUse: number;
  resident: number;
  timings: SystemTiming[];
}

const STEPS_BETWEEN_LOOKS = 5;

const trial: Trial = JSON.parse(process.argv[2]);
const isOurs = trial.contender !== "detour";
const scene = {
  ...hall(trial),
  model: isOurs ? trial.contender : "social-force",
  collision: "rapier" as const,
  params: trial.params,
};
const sim = await createSimulation(scene);
const start: Start = {
  ...positionsOf(sim),
  direction: Int8Array.from(sim.frame().crowd.subarray(0, trial.agents), (crowd) => (crowd === 0 ? 1 : -1)),
};
if (start.x.length !== trial.agents) throw new Error(`only ${start.x.length} agents found room`);
const contender: Contender = isOurs ? { step: () => sim.step(), positions: () => positionsOf(sim) } : await detour();

async function detour(): Promise<Contender> {
  const { floor } = sim.world;
  const { DetourCrowd } = await import("./detour.ts");
  const crowd = await DetourCrowd.on(
    floor,
    Array.from(start.x, (x, i) => [x, start.y[i]]),
  );
  for (const [i, y] of start.y.entries())
    crowd.send(i, [start.direction[i] > 0 ? floor.outline.bounds.right - 0.5 : 0.5, y]);
  return crowd;
}

let milliseconds = 0;
let overlap = 0;
for (let step = 1; step <= STEPS; step++) {
  const started = performance.now();
  contender.step();
  milliseconds += performance.now() - started;
  if (!trial.memory && step % STEPS_BETWEEN_LOOKS === 0)
    overlap = Math.max(overlap, deepestOverlap(contender.positions()));
}
// Buffers are counted as freed only by the collection after the one that finds them.
globalThis.gc?.();
globalThis.gc?.();
const { heapUsed, external, rss } = process.memoryUsage();
const result: Result = {
  inUse: heapUsed + external,
  resident: rss,
  microseconds: (1000 * milliseconds) / STEPS / trial.agents,
  progress: meanProgress(start, contender.positions()),
  overlap,
  timings: sim.timings(),
};
console.log(JSON.stringify(result));
