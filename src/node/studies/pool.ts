import { resolve } from "node:path";
import { Tinypool } from "tinypool";
import type { Job } from "../../studies/job.ts";
import { failed, type Outcome } from "../../studies/outcome.ts";
import type { JobExecutor } from "./run-study.ts";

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
      workerData: modFiles.map((file) => resolve(file)),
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
