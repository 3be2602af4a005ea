import { Tinypool } from "tinypool";
import { messageOf } from "../engine/errors.ts";
import type { Outcome } from "../studies/job.ts";
import type { Results } from "../studies/results.ts";
import { seedsOf } from "../studies/variants.ts";
import type { OpenStudy } from "./study-file.ts";

/** A report takes the pictures of this many variants, the first. */
const MOST_PICTURED = 48;

export interface PoolOptions {
  workers: number;
  modFiles: readonly string[];
  onProgress(done: number, runs: number): void;
}

/** Runs every variant with every seed on a pool of threads. The results do not depend on their number. */
export async function runStudy(
  { study, variants, sceneOf }: OpenStudy,
  { workers, modFiles, onProgress }: PoolOptions,
): Promise<Results> {
  const seeds = seedsOf(study);
  const runs = variants.length * seeds.length;
  const threads = Math.min(workers, runs);
  const pool = new Tinypool({
    filename: new URL("study-worker.js", import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
  });
  const outcomes = variants.map((): Outcome[] => []);
  let [started, done] = [0, 0];
  // A job is made only when a thread is free, since each holds a whole scene.
  const feedOneThread = async (): Promise<void> => {
    while (started < runs) {
      const [variant, run] = [Math.floor(started / seeds.length), started++ % seeds.length];
      const scene = { ...(await sceneOf(variants[variant])), seed: seeds[run] };
      const pictures = run === 0 && variant < MOST_PICTURED ? study.report.pictures : [];
      outcomes[variant][run] = await pool.run({ job: { scene, pictures }, modFiles }).catch(failed);
      onProgress(++done, runs);
    }
  };
  try {
    onProgress(0, runs);
    await Promise.all(Array.from({ length: threads }, feedOneThread));
  } finally {
    await pool.destroy();
  }
  return { study, seeds, variants, outcomes };
}

/** Also a thread that dies, as of want of memory, costs only its own run. */
function failed(error: unknown): Outcome {
  return { numbers: new Map(), pictures: [], error: messageOf(error) };
}
