// What a thread of a `Pool` runs.
import { workerData } from "node:worker_threads";
import { isSameRelease, THIS_RELEASE } from "../../simulation/release.ts";
import { type Job, runJob } from "../../studies/job.ts";
import type { Outcome } from "../../studies/outcome.ts";
import { loadMod } from "../load-mod.ts";
import type { ThreadData } from "./pool.ts";

/** Tinypool puts its own data first. */
const [, { modFiles, release }]: [unknown, ThreadData] = workerData;
/** They load now, since a file may be edited before the first run comes. A failure is each run's to report. */
const mods = Promise.all(modFiles.map(loadMod));
mods.catch(() => {});

export default async function work(job: Job): Promise<Outcome> {
  if (!isSameRelease(release, THIS_RELEASE))
    throw new Error("Crowdwright was rebuilt or upgraded while this process ran. Start it again.");
  return runJob(job, await mods);
}
