// Runs measurements in turn, and prints their tables.

import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { figureTable } from "../shared/markdown.ts";
import type { Result, Trial } from "./trial.ts";

/** How often a measurement that has a target is repeated. The others run once. */
export const ROUNDS = 3;

/** Runs a script of this folder in a fresh process, and reads the JSON that it prints. */
export function inProcess<Outcome>(file: string, argument: string): Outcome {
  const script = resolve(fileURLToPath(new URL(".", import.meta.url)), file);
  const args = ["--expose-gc", "node_modules/jiti/lib/jiti-cli.mjs", script, argument];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }));
}

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * Repeats each run and returns its median round. The runs take turns, so a slow spell of the machine affects all
 * alike.
 */
export function inTurns<Outcome extends { microseconds: number }>(runs: (() => Outcome)[], count = ROUNDS): Outcome[] {
  const rounds = Array.from({ length: count }, () => runs.map((run) => run()));
  return runs.map(
    (_, i) => rounds.map((round) => round[i]).sort((a, b) => a.microseconds - b.microseconds)[count >> 1],
  );
}

export function race(trials: Trial[], count = ROUNDS): Result[] {
  return inTurns(
    trials.map((trial) => () => inProcess<Result>("trial.ts", JSON.stringify(trial))),
    count,
  );
}

/** Prints a titled Markdown table. The first `labels` columns are text, and the rest are figures. */
export function printTable(title: string, head: string[], rows: string[][], labels = 1): void {
  console.log(`\n## ${title}\n\n${figureTable(head, rows, labels)}`);
}

/** A measured figure and the bound that it must keep. */
export interface Target {
  name: string;
  value: number;
  least?: number;
  most?: number;
}

export const isMet = ({ value, least = -Infinity, most = Infinity }: Target): boolean =>
  value >= least && value <= most;
