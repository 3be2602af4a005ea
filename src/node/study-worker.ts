// What a thread of a study's pool runs.
import { type Job, type Outcome, runJob } from "../studies/job.ts";
import type { Mod } from "../world/catalogue.ts";
import { loadMod } from "./load-mod.ts";

/** A thread serves one study, so it loads the mods once. */
let mods: Promise<Mod[]> | undefined;

export default async function work({ job, modFiles }: { job: Job; modFiles: readonly string[] }): Promise<Outcome> {
  mods ??= Promise.all(modFiles.map(loadMod));
  return runJob(job, await mods);
}
