// The parts of the benchmark. Each prints its table and returns its targets.

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Summary } from "crowdwright";
import { SCENES } from "../../scenes/index.ts";
import { BIN } from "../shared/checkout.ts";
import { CHROMIUM, REDIS_SERVER } from "../shared/programs.ts";
import { isInstalled } from "../shared/python.ts";
import { hallInChromium, startInChromium } from "./chromium.ts";
import { timeStudy } from "./cluster.ts";
import type { Errands } from "./errands.ts";
import type { FloorChange } from "./floor-change.ts";
import type { ForceTrial } from "./formula.ts";
import type { Memory } from "./memory.ts";
import { inProcess, inTurns, median, printTable, ROUNDS, race, type Target } from "./rounds.ts";
import type { Result, Trial } from "./trial.ts";

type Entry = Omit<Trial, "agents">;

const AGENTS = 10_000;
const DETOUR: Entry = { peer: "detour" };
const WALK_HEAD = ["µs per agent-step", "× Detour", "progress (m)", "deepest overlap (cm)"];
const PAPER_MODELS = ["social-force", "helbing", "helbing-simple", "dem-groups", "swarm", "fluid"];
const SOLVERS = ["rapier", "grid"] as const;

const counted = (agents: number): string => agents.toLocaleString("en");

function walkRow({ microseconds, progress, overlap }: Result, detour: Result): string[] {
  const figures = [detour.microseconds / microseconds, progress, 100 * overlap];
  return [microseconds.toFixed(2), ...figures.map((figure) => figure.toFixed(1))];
}

function hall(): Target[] {
  const cases: [name: string, options: Entry, ratios?: number[]][] = [
    ["1 per m²", {}, [10, 20]],
    ["1 per m², at doors", { doors: true }, [2, 10]],
    ["2 per m²", { density: 2 }],
    ["2 per m², at doors", { density: 2, doors: true }, [2, 10]],
  ];
  const [rows, targets]: [string[][], Target[]] = [[], []];
  for (const [name, options, ratios] of cases) {
    const entries = [DETOUR, ...SOLVERS.map((collision) => ({ collision }))];
    const [detour, ...ours] = race(entries.map((entry) => ({ agents: AGENTS, ...entry, ...options })));
    rows.push([name, "Detour", ...walkRow(detour, detour)]);
    for (const [i, result] of ours.entries()) {
      const label = `${name}, ${SOLVERS[i]}`;
      rows.push([name, `ours, ${SOLVERS[i]}`, ...walkRow(result, detour)]);
      if (ratios)
        targets.push({
          name: `${label}: × Detour`,
          value: detour.microseconds / result.microseconds,
          least: ratios[i],
        });
      if (options.density) continue;
      targets.push({ name: `${label}: share of its progress`, value: result.progress / detour.progress, least: 0.7 });
      if (!options.doors) targets.push({ name: `${label}: slow step against median`, value: result.spread, most: 2 });
    }
  }
  printTable("The hall", ["case", "crowd", ...WALK_HEAD], rows, 2);
  return targets;
}

/** Runs each once after Detour. */
function besideDetour(title: string, entries: Record<string, Entry>): Record<string, number> {
  const names = ["Detour", ...Object.keys(entries)];
  const results = race(
    [DETOUR, ...Object.values(entries)].map((entry) => ({ agents: AGENTS, ...entry })),
    1,
  );
  printTable(
    title,
    ["crowd", ...WALK_HEAD],
    results.map((result, i) => [names[i], ...walkRow(result, results[0])]),
  );
  return Object.fromEntries(results.map(({ microseconds }, i) => [names[i], results[0].microseconds / microseconds]));
}

function models(): Target[] {
  const ratios = besideDetour(
    "The papers' models",
    Object.fromEntries(PAPER_MODELS.map((model) => [model, { model }])),
  );
  const args = [BIN, "run", "battle", "--json"];
  const { time, steps, stepMs }: Summary = JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
  return [
    { name: "social-force: × Detour", value: ratios["social-force"], least: 5 },
    { name: "the battle: × real time", value: (1000 * time) / (steps * stepMs), least: 1 },
  ];
}

function formulas(): Target[] {
  const forces = ["built-in ellipse", "ellipse in a mod", "keep-apart", "keep-apart as a loop"] as const;
  const trials = forces.flatMap((force): ForceTrial[] => [1, 2].map((threads) => ({ force, threads })));
  const costs = inTurns(
    trials.map((trial) => () => inProcess<{ microseconds: number }>("formula.ts", JSON.stringify(trial))),
  );
  const [builtIn, , mod, modOnTwo] = costs.map(({ microseconds }) => microseconds);
  const rows = forces.map((force, i) => [
    force,
    ...costs.slice(2 * i, 2 * i + 2).map((cost) => cost.microseconds.toFixed(3)),
  ]);
  printTable("Formulas", ["force", "µs per agent-step, one thread", "two threads"], rows);
  return [
    { name: "a formula in a mod against the same built in", value: mod / builtIn, most: 1.15 },
    { name: "a formula in a mod: two threads against one", value: mod / modOnTwo, least: 1.2 },
  ];
}

/** Each model against an earlier release, whose built checkout `BASELINE` names. Both run their own copy of the trial. */
function release(): Target[] {
  const baseline = process.env.BASELINE;
  if (!baseline) {
    console.log("\nThe earlier release is left out. To compare with one, name its built checkout in BASELINE.");
    return [];
  }
  const models = ["pedestrian", ...PAPER_MODELS];
  const entries: Entry[] = [{ collision: "grid" }, ...models.map((model) => ({ model }))];
  return entries.map((entry): Target => {
    const argument = JSON.stringify({ agents: AGENTS, ...entry });
    const script =
      ["tools/bench", "bench"].map((folder) => resolve(baseline, folder, "trial.ts")).find(existsSync) ?? baseline;
    const [before, now] = inTurns(
      [script, "trial.ts"].map((file) => () => inProcess<Result>(file, argument)),
      5,
    );
    return {
      name: `${entry.model ?? "pedestrian with grid"}: cost against the earlier release`,
      value: now.microseconds / before.microseconds,
      most: 1.1,
    };
  });
}

function peers(): Target[] {
  const entries: Record<string, Entry> = { navcat: { peer: "navcat" }, Yuka: { peer: "yuka" } };
  for (const [name, peer] of [
    ["JuPedSim", "jupedsim"],
    ["RVO2", "pyrvo"],
  ] as const) {
    if (isInstalled(peer)) entries[name] = { peer };
    else console.log(`\n${name} is left out. To run it, install \`${peer}\` in the virtual environment \`.venv\`.`);
  }
  besideDetour("Peers", { ...entries, "ours, rapier": {}, "ours, grid": { collision: "grid" } });
  return [];
}

function scale(): Target[] {
  const sizes = [
    [30_000, 1],
    [200_000, 1],
    [200_000, 2],
    [1_000_000, 1],
  ];
  const results = race(sizes.map(([agents, threads]) => ({ agents, threads, collision: "grid" })));
  const rows = results.map(({ microseconds, spread, hash }, i) => {
    const [agents, threads] = sizes[i];
    const figures = [microseconds.toFixed(2), (1e6 / microseconds / agents).toFixed(1), spread.toFixed(2)];
    return [counted(agents), String(threads), ...figures, hash];
  });
  printTable(
    "Large crowds",
    ["agents", "threads", "µs per agent-step", "steps a second", "slow step against median", "hash"],
    rows,
    0,
  );
  const [few, one, two, million] = results;
  if (one.hash !== two.hash) throw new Error("two threads gave another run than one");
  return [
    { name: "200,000: two threads against one", value: one.microseconds / two.microseconds, least: 1.6 },
    { name: "200,000: slow step against median", value: Math.max(one.spread, two.spread), most: 2 },
    { name: "1,000,000: cost per agent against 30,000", value: million.microseconds / few.microseconds, most: 1.3 },
  ];
}

function memory(): Target[] {
  const sizes = [30_000, 1_000_000];
  const results = sizes.map((agents) => inProcess<Memory>("memory.ts", String(agents)));
  const rows = results.map((result, i) =>
    [sizes[i], result.inUse, result.resident, result.garbage].map((figure) => counted(Math.round(figure))),
  );
  printTable("Memory", ["agents", "bytes in use an agent", "resident", "garbage a step (bytes)"], rows, 0);
  return [{ name: "1,000,000: bytes in use an agent", value: results[1].inUse, most: 400 }];
}

function errands(): Target[] {
  const results = inTurns(["detour", "pedestrian"].map((name) => () => inProcess<Errands>("errands.ts", name)));
  const ratios = results.map(({ microseconds }) => results[0].microseconds / microseconds);
  const rows = results.map(({ microseconds, covered }, i) => [
    ["Detour", "ours"][i],
    microseconds.toFixed(2),
    ratios[i].toFixed(1),
    covered.toFixed(1),
  ]);
  printTable("Private goals", ["crowd", "µs per agent-step", "× Detour", "covered in 5 s (m)"], rows);
  return [{ name: "private goals: × Detour", value: ratios[1], least: 3 }];
}

function changes(): Target[] {
  const rows = ["station", "market", "festival"].map((name) => {
    const { usual, slowest, work } = inProcess<FloorChange>("floor-change.ts", name);
    return [name, usual.toFixed(1), slowest.toFixed(0), work.toFixed(0)];
  });
  printTable("A changed floor", ["scene", "usual step (ms)", "slowest after (ms)", "all the work (ms)"], rows);
  return [];
}

async function browser(): Promise<Target[]> {
  if (!CHROMIUM) {
    console.log("\nChromium is left out. Install it, or name it in CHROMIUM.");
    return [];
  }
  const rows = [];
  for (const [agents, collision, threads] of [
    [AGENTS, "rapier", 1],
    [AGENTS, "grid", 1],
    [200_000, "grid", 1],
    [200_000, "grid", 2],
  ] as const) {
    const { microseconds, hash } = await hallInChromium({ agents, collision, threads });
    rows.push([collision, counted(agents), String(threads), microseconds.toFixed(2), hash]);
  }
  printTable("In Chromium", ["collision", "agents", "threads", "µs per agent-step", "hash"], rows);
  const starts = [];
  for (const collision of SOLVERS) {
    const rounds = [];
    while (rounds.length < ROUNDS)
      rounds.push(await startInChromium({ ...SCENES.get("one-door"), model: "pedestrian", collision }));
    starts.push([
      collision,
      (rounds[0].bytes / 1000).toFixed(0),
      median(rounds.map(({ milliseconds }) => milliseconds)).toFixed(0),
    ]);
  }
  printTable("Download and start", ["collision", "gzipped (kB)", "to the first step's end (ms)"], starts);
  return [];
}

async function cluster(): Promise<Target[]> {
  if (!REDIS_SERVER) {
    console.log("\nThe cluster is left out. Install redis-server, or name it in REDIS_SERVER.");
    return [];
  }
  // The short study shows what starting costs, and the long one what a worker adds.
  const [rows, ratios]: [string[][], number[]] = [[], []];
  for (const runs of [24, 150]) {
    const [one, two] = [await timeStudy(runs, 1), await timeStudy(runs, 2)];
    if (one.csv !== two.csv) throw new Error("two workers gave other runs than one");
    const ratio = one.seconds / two.seconds;
    rows.push([String(runs), one.seconds.toFixed(1), two.seconds.toFixed(1), ratio.toFixed(2)]);
    ratios.push(ratio);
  }
  printTable("A study through Redis", ["runs", "one worker (s)", "two workers (s)", "ratio"], rows, 0);
  return [{ name: "150 runs: two workers against one", value: ratios[1], least: 1.7 }];
}

export const SECTIONS = { hall, scale, memory, changes, errands, models, formulas, release, peers, browser, cluster };
