// `npm run bench`: the hall, ours and Detour in turn. Exits with 1 if a target is missed.
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import type { Result, Trial } from "./trial.ts";

const AGENTS = 10_000;
const ROUNDS = 3;
const CONTENDERS = ["detour", "social-force", "helbing-simple"];
const CASES = { "1 per m²": {}, "2 per m²": { density: 2 }, "jam at doors": { density: 2, doors: true } };
const LEAST_RATIO = 5;
const MOST_BYTES = 1000;

function run(trial: Trial): Result {
  const script = fileURLToPath(new URL("trial.ts", import.meta.url));
  const args = ["--expose-gc", "node_modules/jiti/lib/jiti-cli.mjs", script, JSON.stringify(trial)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }));
}

/** Each contender's median round. They take turns, so a slow spell of the machine hits all alike. */
function race(options: Partial<Trial>): Result[] {
  const rounds = Array.from({ length: ROUNDS }, () =>
    CONTENDERS.map((contender) => run({ agents: AGENTS, contender, ...options })),
  );
  return CONTENDERS.map(
    (_, i) => rounds.map((round) => round[i]).sort((a, b) => a.microseconds - b.microseconds)[ROUNDS >> 1],
  );
}

console.log(`${cpus()[0].model}, Node ${process.versions.node}, one thread, ${AGENTS} agents, median of ${ROUNDS}\n`);
console.log(
  "| case | crowd | µs per agent-step | × Detour | progress (m) | deepest overlap (cm) |\n|---|---|--:|--:|--:|--:|",
);
const [[detour, ours]] = Object.entries(CASES).map(([name, options]) => {
  const results = race(options);
  for (const [i, { microseconds, progress, overlap }] of results.entries()) {
    const figures = [
      microseconds.toFixed(2),
      (results[0].microseconds / microseconds).toFixed(1),
      progress.toFixed(1),
      (100 * overlap).toFixed(1),
    ];
    console.log(`| ${name} | ${CONTENDERS[i]} | ${figures.join(" | ")} |`);
  }
  return results;
});

console.log("\nWhere social-force spends its step at 1 per m², in µs per agent:");
for (const { name, stepMs } of ours.timings)
  console.log(`  ${name.padEnd(28)}${((1000 * stepMs) / AGENTS).toFixed(3)}`);

const [few, many] = [1000, 100_000].map((agents) => run({ agents, contender: "social-force", memory: true }));
const bytes = (many.bytes - few.bytes) / 99_000;
const ratio = detour.microseconds / ours.microseconds;
const verdict = (met: boolean): string => (met ? "met" : "MISSED");
console.log(`\nsocial-force at 100,000 agents: ${many.microseconds.toFixed(2)} µs per agent-step`);
console.log(`speed: ${ratio.toFixed(1)} × Detour (target ${LEAST_RATIO}): ${verdict(ratio >= LEAST_RATIO)}`);
console.log(`memory: ${bytes.toFixed(0)} bytes an agent (target under ${MOST_BYTES}): ${verdict(bytes < MOST_BYTES)}`);
if (ratio < LEAST_RATIO || bytes >= MOST_BYTES) process.exitCode = 1;
