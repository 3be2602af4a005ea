import { csvText } from "../io/formats/csv.ts";
import type { Outcome } from "./outcome.ts";
import type { CheckedStudy } from "./schema.ts";
import type { Variant } from "./variants.ts";

/** A study that has run. */
export interface Results {
  study: CheckedStudy;
  seeds: readonly number[];
  variants: readonly Variant[];
  /** By variant, then by seed. */
  outcomes: readonly (readonly Outcome[])[];
  /** The warnings from setting up the variants. */
  warnings?: readonly string[];
}

/** Every number that any run has, in the order of the summary. */
export function columnsOf({ outcomes }: Results): string[] {
  const columns = new Set<string>();
  for (const outcome of outcomes.flat()) for (const column of outcome.numbers.keys()) columns.add(column);
  return [...columns];
}

/** runs.csv. It has an `error` column only if a run failed. */
export function runsCsv(results: Results): string {
  const { study, seeds, variants, outcomes } = results;
  const columns = columnsOf(results);
  const anyFailed = outcomes.flat().some(({ error }) => error !== undefined);
  const taken = new Set(["seed", ...columns, "hash", "error"]);
  const varied = Object.keys(study.vary).map((key) => (taken.has(key) ? `vary.${key}` : key));
  const header = [...varied, "seed", ...columns, "hash", ...(anyFailed ? ["error"] : [])];
  const rows = variants.flatMap((variant, index) =>
    outcomes[index].map(({ numbers, hash, error }, run) => [
      ...variant.map(({ label }) => label),
      seeds[run],
      ...columns.map((column) => numbers.get(column)),
      hash,
      ...(anyFailed ? [error] : []),
    ]),
  );
  return [header, ...rows]
    .map((row) => `${row.map((cell) => (typeof cell === "string" ? csvText(cell) : (cell ?? ""))).join(",")}\n`)
    .join("");
}
