// A study of eight runs. Each run notes its seed in the file `started`, waits while `hold-SEED` exists, and fails if
// `break-SEED` exists.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { vi } from "vitest";
import { folderWith } from "./command.ts";
import { rect } from "./scenes.ts";

export const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];

const GATE = `import { appendFileSync, existsSync } from "node:fs";
import { push } from "./push.ts";
export default { name: "gate", pass: "force", run(world) {
  world.components.Acceleration.y.fill(push);
  if (world.step > 0) return;
  appendFileSync("started", world.compiled.seed + " ");
  if (existsSync("break-" + world.compiled.seed)) throw new Error("snap");
  while (existsSync("hold-" + world.compiled.seed)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
} };`;

export const MOD_FILES = { "gate.ts": GATE, "push.ts": "export const push = 0.1;\n" };

export function slowStudy(files = {}) {
  const folder = folderWith({
    "study.json": { version: 1, scene: "room.json", seeds: SEEDS, report: { pictures: [1] } },
    "room.json": {
      version: 1,
      floor: { file: "room.wkt" },
      collision: "grid",
      duration: 15,
      targets: { out: { area: rect(9, 0, 10, 6) } },
      crowds: [{ area: rect(1, 1, 4, 5), count: 5, route: ["out"] }],
    },
    "room.wkt": "POLYGON ((0 0, 10 0, 10 6, 0 6, 0 0))",
    ...MOD_FILES,
    ...files,
  });
  return {
    folder,
    read: (file) => readFileSync(join(folder, file), "utf8"),
    remove: (file) => rmSync(join(folder, file)),
  };
}

export const STUDY_ARGS = ["study", "study.json", "--mod", "gate.ts", "--out", "out"];

export function startedIn(folder) {
  const file = join(folder, "started");
  return existsSync(file) ? readFileSync(file, "utf8").trim().split(" ").map(Number) : [];
}

export const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 20 });
