import { setTimeout as sleep } from "node:timers/promises";
import { outcomeAsJson } from "../../studies/outcome.ts";
import { refusalOf, type Toolkit } from "../../studies/toolkit.ts";
import type { Parcel } from "./cluster.ts";
import type { Pool } from "./pool.ts";
import { type Link, queueNameOf } from "./redis.ts";
import { SIGNING_INTERVAL, WorkerRegistry } from "./worker-registry.ts";

/**
 * In milliseconds. A dead worker's run is free again after its lock and at most two checks. Runs are on other threads,
 * so a long one does not keep its lock from being renewed.
 */
const TAKE_OVER = { lockDuration: 8000, lockRenewTime: 2000, stalledInterval: 2000 };
/** A run that has lost more workers than this counts as failed: it may be what kills them. */
const MOST_LOST_WORKERS = 3;

/** Takes runs off the queue for as long as the process lives. */
export async function serve(
  { bullmq, redis, place }: Link,
  pool: Pool,
  toolkit: Toolkit,
  log: (line: string) => void,
): Promise<never> {
  const work = async ({ data }: { data: Parcel }): Promise<unknown> => {
    const refusal = refusalOf(toolkit, data.toolkit);
    if (refusal) throw new bullmq.UnrecoverableError(refusal);
    const started = performance.now();
    const outcome = await pool.run(data.job);
    const result = outcome.error === undefined ? `hash ${outcome.hash}` : `failed: ${outcome.error}`;
    log(`ran seed ${data.job.scene.seed} in ${((performance.now() - started) / 1000).toFixed(1)} s, ${result}`);
    return outcomeAsJson(outcome);
  };
  const settings = { ...TAKE_OVER, connection: redis, concurrency: pool.width, maxStalledCount: MOST_LOST_WORKERS };
  // The two notes below say all that its errors would, and only once.
  new bullmq.Worker(queueNameOf(toolkit), work, settings).on("error", () => {});
  const listenForLoss = (): unknown =>
    redis.once("close", () => {
      log(`lost the Redis at ${place}, and keeps trying`);
      redis.once("ready", () => {
        log("has it back");
        listenForLoss();
      });
    });
  listenForLoss();

  const registry = new WorkerRegistry(redis, "worker", toolkit);
  for (const refused = new Set<string>(); ; await sleep(1000 * SIGNING_INTERVAL)) {
    for (const study of await registry.sign().catch(() => [])) {
      const refusal = refusalOf(toolkit, study.toolkit);
      if (refusal && !refused.has(study.name)) log(`refuses the runs of the study on ${study.name}: ${refusal}`);
      refused.add(study.name);
    }
  }
}
