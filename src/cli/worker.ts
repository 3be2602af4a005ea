import { Pool } from "../node/studies/pool.ts";
import { connect } from "../node/studies/redis.ts";
import { serve } from "../node/studies/serve.ts";
import { loadMods } from "./open-scene.ts";
import { printable } from "./table.ts";
import { toolkitOf } from "./toolkit.ts";

interface WorkerOptions {
  redis: string;
  workers?: number;
  mod?: string[];
}

export async function worker({ redis, workers = 1, mod = [] }: WorkerOptions): Promise<void> {
  await loadMods(mod);
  const toolkit = await toolkitOf(mod);
  const link = await connect(redis);
  const log = (line: string): void => console.error(`crowdwright worker: ${printable(line)}`);
  log(`takes ${workers === 1 ? "one run" : `${workers} runs`} at a time from ${link.place}. Ctrl-C stops it.`);
  await serve(link, new Pool(workers, mod), toolkit, log);
}
