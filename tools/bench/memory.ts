// Measures the hall's memory, in a process of its own. It takes a number of agents and prints a `Memory`.
import { getHeapStatistics } from "node:v8";
import { createSimulation } from "crowdwright";
import { hall } from "../../scenes/hall.ts";
import { WARM_UP } from "./walking.ts";

export interface Memory {
  /** Bytes per agent in the heap, buffers and WebAssembly memory, beyond the loaded library. */
  inUse: number;
  /** Bytes per agent that the process holds, beyond the loaded library. */
  resident: number;
  /** The bytes that the median step adds to the heap. */
  garbage: number;
}

function usage(): { inUse: number; resident: number } {
  // Collect twice: a buffer counts as freed only in the collection after the one that finds it.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, external, rss } = process.memoryUsage();
  return { inUse: heapUsed + external, resident: rss };
}

const agents = Number(process.argv[2]);
const before = usage();
const sim = await createSimulation({ ...hall({ agents }), model: "pedestrian", collision: "grid" });
sim.step(WARM_UP);
const growths = Array.from({ length: 21 }, () => {
  const used = getHeapStatistics().used_heap_size;
  sim.step();
  return getHeapStatistics().used_heap_size - used;
});
const after = usage();
const memory: Memory = {
  inUse: (after.inUse - before.inUse) / agents,
  resident: (after.resident - before.resident) / agents,
  garbage: growths.sort((a, b) => a - b)[growths.length >> 1],
};
sim.dispose();
console.log(JSON.stringify(memory));
