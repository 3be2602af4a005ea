import { expect } from "vitest";
import { createSimulation } from "../../src/index.ts";

/** The hash of a scene after some steps. It fails the test unless they ran on that many threads. */
export async function hashAfter(scene, steps, threads, mods) {
  const sim = await createSimulation(scene, { threads, mods });
  sim.step(steps);
  const hash = sim.hash();
  expect(sim.world.loops.threads).toBe(threads);
  sim.dispose();
  return hash;
}
