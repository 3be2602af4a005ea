// Times a study that runs through a Redis on loopback.

import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { hall } from "../../scenes/hall.ts";
import { BIN } from "../shared/checkout.ts";
import { freePort, startRedis } from "../shared/redis.ts";

const SCENE = { ...hall({ agents: 4000 }), model: "pedestrian", duration: 30 };

/** Runs a study on workers that have already started. Returns the seconds that it took, and its `runs.csv`. */
export async function timeStudy(runs: number, workerCount: number): Promise<{ seconds: number; csv: string }> {
  const [cwd, port] = [mkdtempSync(join(tmpdir(), "crowdwright-")), await freePort()];
  const flag = ["--redis", `redis://127.0.0.1:${port}`];
  const server = await startRedis(port);
  const workers = Array.from({ length: workerCount }, () => spawn(process.execPath, [BIN, "worker", ...flag]));
  try {
    await Promise.all(workers.map(({ stderr }) => once(stderr, "data")));
    writeFileSync(join(cwd, "study.json"), JSON.stringify({ version: 1, seeds: runs, scene: SCENE }));
    const started = performance.now();
    await promisify(execFile)(process.execPath, [BIN, "study", "study.json", "--out", ".", ...flag], { cwd });
    return { seconds: (performance.now() - started) / 1000, csv: readFileSync(join(cwd, "runs.csv"), "utf8") };
  } finally {
    for (const child of [...workers, server]) child.kill();
    rmSync(cwd, { recursive: true });
  }
}
