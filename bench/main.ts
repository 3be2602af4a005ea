// `npm run bench`: the hall and the building, ours and Detour in turn, and the battle against the clock. Exits with 1 if a target is missed.
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import type { Summary } from "crowdwright";
import { DT } from "./contender.ts";
import type { Errands } from "./errands.ts";
import type { Result, Trial } from "./trial.ts";

const AGENTS = 10_000;
const [FEW, MANY] = [1000, 100_000];
/** For the figures that have a target. The other cases run once. */
const ROUNDS = 3;
const CONTENDERS: Record<string, Omit<Trial, "agents">> = {
  Detour: { contender: "detour" },
  "social-force": { contender: "social-force" },
  "social-force, published pair force": {
    contender: "social-force",
    params: { "social-force": { fromEdges: false, ellipseStep: DT } },
  },
  "helbing-simple": { contender: "helbing-simple" },
  pedestrian: { contender: "pedestrian" },
};
const CASES = { "1 per m²": {}, "2 per m²": { density: 2 }, "jam at doors": { density: 2, doors: true } };
const LEAST_RATIO = 5;
const LEAST_ERRAND_RATIO = 3;
const MOST_BYTES = 1000;

function run<Outcome>(file: string, argument: string): Outcome {
  const script = fileURLToPath(new URL(file, import.meta.url));
  const args = ["--expose-gc", "node_modules/jiti/lib/jiti-cli.mjs", script, argument];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }));
}

/** Each trial's median round by one figure. They take turns, so a slow spell of the machine hits all alike. */
function inTurns<Outcome>(trials: (() => Outcome)[], by: (outcome: Outcome) => number, count: number): Outcome[] {
  const rounds = Array.from({ length: count }, () => trials.map((trial) => trial()));
  return trials.map((_, i) => rounds.map((round) => round[i]).sort((a, b) => by(a) - by(b))[count >> 1]);
}

function race(trials: Trial[], by: "microseconds" | "resident", count: number): Result[] {
  const runs = trials.map((trial) => () => run<Result>("trial.ts", JSON.stringify(trial)));
  return inTurns(runs, (result) => result[by], count);
}

function printRow(...cells: string[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

console.log(`${cpus()[0].model}, Node ${process.versions.node}, one thread, ${AGENTS} agents\n`);
printRow("case", "crowd", "µs per agent-step", "× Detour", "progress (m)", "deepest overlap (cm)");
printRow("---", "---", "--:", "--:", "--:", "--:");
const [[detour, ours]] = Object.entries(CASES).map(([name, options], index) => {
  const trials = Object.values(CONTENDERS).map((contender) => ({ agents: AGENTS, ...contender, ...options }));
  const results = race(trials, "microseconds", index === 0 ? ROUNDS : 1);
  for (const [i, crowd] of Object.keys(CONTENDERS).entries()) {
    const { microseconds, progress, overlap } = results[i];
    const figures = [results[0].microseconds / microseconds, progress, 100 * overlap];
    printRow(name, crowd, microseconds.toFixed(2), ...figures.map((figure) => figure.toFixed(1)));
  }
  return results;
});

console.log("\nWhere social-force spends its step at 1 per m², in µs per agent:");
for (const { name, stepMs } of ours.timings)
  console.log(`  ${name.padEnd(28)}${((1000 * stepMs) / AGENTS).toFixed(3)}`);

console.log("\n1,000 agents in a furnished building, each with a new private goal every 5 s:\n");
printRow("crowd", "µs per agent-step", "× Detour", "covered in 5 s (m)");
printRow("---", "--:", "--:", "--:");
const errandRuns = ["detour", "pedestrian"].map((name) => () => run<Errands>("errands.ts", name));
const errands = inTurns(errandRuns, ({ microseconds }) => microseconds, ROUNDS);
for (const [i, { microseconds, covered }] of errands.entries()) {
  printRow(
    ["Detour", "pedestrian"][i],
    microseconds.toFixed(2),
    (errands[0].microseconds / microseconds).toFixed(1),
    covered.toFixed(1),
  );
}
const errandRatio = errands[0].microseconds / errands[1].microseconds;

const sizes = [FEW, MANY].map((agents) => ({ agents, contender: "social-force", memory: true }));
const [few, many] = race(sizes, "resident", ROUNDS);
const [inUse, resident] = (["inUse", "resident"] as const).map((kind) =>
  Math.round((many[kind] - few[kind]) / (MANY - FEW)),
);
const battleArgs = ["dist/src/cli/main.js", "run", "battle", "--json"];
const battle: Summary = JSON.parse(execFileSync(process.execPath, battleArgs, { encoding: "utf8" }));
const pace = (1000 * battle.time) / (battle.steps * battle.stepMs);
const ratio = detour.microseconds / ours.microseconds;
const verdict = (met: boolean): string => (met ? "met" : "MISSED");
console.log(`\nsocial-force at ${MANY} agents: ${many.microseconds.toFixed(2)} µs per agent-step`);
console.log(`speed: ${ratio.toFixed(1)} × Detour (target ${LEAST_RATIO}): ${verdict(ratio >= LEAST_RATIO)}`);
console.log(
  `private goals: ${errandRatio.toFixed(1)} × Detour (target ${LEAST_ERRAND_RATIO}): ${verdict(errandRatio >= LEAST_ERRAND_RATIO)}`,
);
console.log(`memory: ${inUse} bytes in use an agent (target under ${MOST_BYTES}): ${verdict(inUse < MOST_BYTES)}`);
console.log(`resident memory: ${resident} bytes an agent`);
console.log(`battle: ${pace.toFixed(1)} × real time (target 1): ${verdict(pace > 1)}`);
if (ratio < LEAST_RATIO || errandRatio < LEAST_ERRAND_RATIO || pace <= 1 || inUse >= MOST_BYTES) process.exitCode = 1;
