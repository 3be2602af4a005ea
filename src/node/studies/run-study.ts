import type { Job } from "../../studies/job.ts";
import type { Outcome } from "../../studies/outcome.ts";
import type { Results } from "../../studies/results.ts";
import { type Toolkit, textOf } from "../../studies/toolkit.ts";
import { seedsOf } from "../../studies/variants.ts";
import { digestOf } from "./digest.ts";
import type { Journal } from "./journal.ts";
import type { OpenStudy } from "./study-file.ts";

/** A report takes the pictures of this many variants, the first. */
const MOST_PICTURED = 48;

/** Where jobs are run. */
export interface JobExecutor {
  /** How many it takes at a time. */
  readonly width: number;
  /** Equal jobs have equal keys. A run that fails has an outcome too: it rejects only if no run can go on. */
  run(job: Job, key: string): Promise<Outcome>;
  close(): Promise<void>;
}

export interface RunOptions {
  executor: JobExecutor;
  journal: Journal;
  toolkit: Toolkit;
  onProgress(done: number, runs: number): void;
}

/** Runs every variant with every seed, but for those that the journal has. The results do not depend on where. */
export async function runStudy(
  { study, variants, warnings, sceneOf }: OpenStudy,
  { executor, journal, toolkit, onProgress }: RunOptions,
): Promise<Results> {
  const seeds = seedsOf(study);
  const runs = variants.length * seeds.length;
  const outcomes = variants.map((): Outcome[] => []);
  let [started, done] = [0, 0];
  // A job is made only when there is room for it, since each holds a whole scene.
  const feedOneLane = async (): Promise<void> => {
    while (started < runs) {
      const [variant, run] = [Math.floor(started / seeds.length), started++ % seeds.length];
      const scene = { ...(await sceneOf(variants[variant])), seed: seeds[run] };
      const job = { scene, pictures: run === 0 && variant < MOST_PICTURED ? study.report.pictures : [] };
      const key = digestOf(textOf(toolkit), JSON.stringify(job));
      outcomes[variant][run] = journal.find(key) ?? journal.add(key, await executor.run(job, key));
      onProgress(++done, runs);
    }
  };
  onProgress(0, runs);
  await Promise.all(Array.from({ length: Math.min(executor.width, runs) }, feedOneLane));
  return { study, seeds, variants, outcomes, warnings };
}
