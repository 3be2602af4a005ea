import { setTimeout as sleep } from "node:timers/promises";
import type { Queue } from "bullmq";
import { InputError, LostConnection } from "../../engine/errors.ts";
import type { Job } from "../../studies/job.ts";
import { failed, type Outcome, outcomeSchema } from "../../studies/outcome.ts";
import { refusalOf, type Toolkit } from "../../studies/toolkit.ts";
import { connect, type Link, queueNameOf } from "./redis.ts";
import type { JobExecutor } from "./run-study.ts";
import { SIGNING_INTERVAL, WorkerRegistry } from "./worker-registry.ts";

/** So many runs wait in Redis at a time, unless their scenes would take more than so many bytes. */
const MOST_QUEUED = 1000;
const MOST_QUEUED_BYTES = 256e6;
/** In milliseconds: between looks at the queue, for an answer from Redis, and with only workers that refuse. */
const POLL = 100;
const ANSWER_TIMEOUT = 10_000;
const PATIENCE = 5000;
/** A result waits so long for a study that was interrupted, in seconds. */
const KEPT = { age: 7 * 24 * 3600 };

/** What travels to a worker. It is data alone. */
export interface Parcel {
  job: Job;
  toolkit: Toolkit;
}

export interface ClusterOptions {
  toolkit: Toolkit;
  /** The same for a study that goes on, and different for any other. */
  studyId: string;
  sceneBytes: number;
  /** It hears a note again for as long as that holds. */
  onNote(note: string): void;
}

interface Expected {
  job: Job;
  listeners: { resolve(outcome: Outcome): void; reject(error: unknown): void }[];
}

/** Has jobs run by the workers on a Redis. */
export class Cluster implements JobExecutor {
  readonly width: number;
  private readonly link: Link;
  private readonly options: ClusterOptions;
  private readonly queue: Queue<Parcel, unknown>;
  private readonly registry: WorkerRegistry;
  /** By the id of their job in the queue. */
  private readonly awaited = new Map<string, Expected>();
  private readonly watching: Promise<void>;
  private lastHope = performance.now();
  private isClosed = false;
  private failure: unknown;

  static async open(url: string, options: ClusterOptions): Promise<Cluster> {
    return new Cluster(await connect(url, { commandTimeout: ANSWER_TIMEOUT }), options);
  }

  private constructor(link: Link, options: ClusterOptions) {
    this.link = link;
    this.options = options;
    this.width = Math.max(1, Math.min(MOST_QUEUED, Math.floor(MOST_QUEUED_BYTES / options.sceneBytes)));
    this.queue = new link.bullmq.Queue(queueNameOf(options.toolkit), { connection: link.redis });
    // A fault that lasts shows as a command that fails.
    this.queue.on("error", () => {});
    this.registry = new WorkerRegistry(link.redis, "study", options.toolkit);
    this.watching = this.watch().catch((error) => this.fail(error));
  }

  run(job: Job, key: string): Promise<Outcome> {
    const id = `${this.options.studyId}-${key}`;
    const awaited = this.awaited.get(id) ?? { job, listeners: [] };
    this.awaited.set(id, awaited);
    return new Promise((resolve, reject) =>
      this.failure ? reject(this.failure) : awaited.listeners.push({ resolve, reject }),
    );
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.watching;
    this.link.redis.disconnect();
  }

  private async watch(): Promise<void> {
    for (let nextSigning = 0; !this.isClosed; await sleep(POLL)) {
      await this.collect();
      await this.post();
      if (performance.now() < nextSigning) continue;
      nextSigning = performance.now() + 1000 * SIGNING_INTERVAL;
      await this.checkWorkers();
    }
  }

  /** Queues what Redis lacks, so it also makes up for a Redis that has started afresh. */
  private async post(): Promise<void> {
    const queued = new Set(await this.queue.getRanges(["waiting", "active", "completed", "failed"], 0, -1));
    for (const [jobId, { job }] of [...this.awaited].filter(([id]) => !queued.has(id))) {
      const parcel = { job, toolkit: this.options.toolkit };
      await this.queue.add("run", parcel, { jobId, removeOnComplete: KEPT, removeOnFail: KEPT });
    }
  }

  private async collect(): Promise<void> {
    for (const id of await this.queue.getRanges(["completed", "failed"], 0, -1)) {
      const done = this.awaited.has(id) && (await this.queue.getJob(id));
      if (!done) continue;
      const { data: outcome } = outcomeSchema.safeParse(done.returnvalue);
      const failure = failed(done.failedReason || "the worker's answer could not be read.");
      for (const { resolve } of this.awaited.get(id)?.listeners ?? []) resolve(outcome ?? failure);
      this.awaited.delete(id);
      // The listeners have saved it before this reaches Redis.
      await this.queue.remove(id);
    }
  }

  private async checkWorkers(): Promise<void> {
    const workers = await this.registry.sign();
    const refusals = workers.flatMap(({ name, toolkit }) => {
      const refusal = refusalOf(toolkit, this.options.toolkit);
      return refusal ? [`the worker on ${name} refuses the runs: ${refusal}`] : [];
    });
    if (workers.length === 0 && this.awaited.size > 0)
      this.options.onNote(
        `waiting for a worker on ${this.link.place}. Start one with \`crowdwright worker --redis URL\`.`,
      );
    if (workers.length === 0 || refusals.length < workers.length) this.lastHope = performance.now();
    if (performance.now() - this.lastHope > PATIENCE) {
      for (const id of this.awaited.keys())
        if ((await this.queue.getJobState(id)) === "waiting") await this.queue.remove(id);
      throw new InputError(`no worker takes this study: ${refusals[0]}`);
    }
    for (const refusal of refusals) this.options.onNote(refusal);
  }

  private fail(error: unknown): void {
    const cause =
      Object(error).name === "ReplyError" ? `refused a command (${Object(error).message})` : "no longer answers";
    const lost = new LostConnection(`the Redis at ${this.link.place} ${cause}. Run the same command again to go on.`);
    this.failure = error instanceof InputError ? error : lost;
    for (const { listeners } of this.awaited.values()) for (const { reject } of listeners) reject(this.failure);
  }
}
