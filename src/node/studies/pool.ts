import { resolve } from "node:path";
import { Tinypool } from "tinypool";
import { type Release, THIS_RELEASE } from "../../simulation/release.ts";
import type { Job } from "../../studies/job.ts";
import { failed, type Outcome } from "../../studies/outcome.ts";
import type { JobExecutor } from "./run-study.ts";

/** What each of a pool's threads is started with. */
export interface ThreadData {
  modFiles: string[];
  /** The main thread's. A thread that starts later loads whatever is installed by then. */
  release: Release;
}

/** Runs jobs on this machine's threads. */
export class Pool implements JobExecutor {
  readonly width: number;
  private readonly threads: Tinypool;

  constructor(width: number, modFiles: readonly string[]) {
    this.width = width;
    this.threads = new Tinypool({
      filename: new URL("thread.js", import.meta.url).href,
      minThreads: width,
      maxThreads: width,
      workerData: { modFiles: modFiles.map((file) => resolve(file)), release: THIS_RELEASE } satisfies ThreadData,
    });
  }

  /** Also a thread that dies, as of want of memory, costs only its own run. */
  run(job: Job): Promise<Outcome> {
    return this.threads.run(job).catch(failed);
  }

  close(): Promise<void> {
    return this.threads.destroy();
  }
}
