import { accessSync, constants, mkdirSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, join, resolve } from "node:path";
import { InputError } from "../engine/errors.ts";
import { writeJson } from "../formats/json.ts";
import { inFile } from "../node/file-errors.ts";
import { runStudy } from "../node/run-study.ts";
import { openStudy, readStudy } from "../node/study-file.ts";
import { replaceFile } from "../node/whole-file.ts";
import { estimatesOf, mainColumnsOf, reportHtml, warningsOf } from "../studies/report.ts";
import { type Results, runsCsv } from "../studies/results.ts";
import { showEstimate } from "../studies/statistics.ts";
import { loadMods, printNote } from "./open-scene.ts";
import { Progress } from "./progress.ts";
import { printable, table } from "./table.ts";

interface StudyOptions {
  out?: string;
  workers?: number;
  mod?: string[];
  print?: boolean;
}

const [RUNS, REPORT] = ["runs.csv", "report.html"];
/** What fits a terminal. The report has the rest. */
const [MOST_COLUMNS, MOST_ROWS] = [3, 40];

export async function study(
  name: string,
  { out, workers = availableParallelism(), mod = [], print }: StudyOptions,
): Promise<void> {
  if (print) return console.log(writeJson(await readStudy(name)));
  if (out === undefined) throw new InputError("a study needs a folder for its results. Add --out DIR.");
  const opened = await openStudy(name, await loadMods(mod), printNote);
  prepareFolder(out);
  const progress = new Progress();
  const results = await runStudy(opened, {
    workers,
    modFiles: mod.map((file) => resolve(file)),
    onProgress: (done, runs) => progress.show(done / runs, `${done} of ${runs} runs`),
  }).finally(() => progress.stop());

  replaceFile(join(out, RUNS), runsCsv(results));
  replaceFile(join(out, REPORT), reportHtml(results, basename(name)));
  console.log(`${describeMeans(results)}\n\n${printable(`Wrote ${join(out, RUNS)} and ${join(out, REPORT)}.`)}`);
  const failure = results.outcomes.flat().find(({ error }) => error !== undefined);
  for (const warning of warningsOf(results)) console.error(`crowdwright: ${printable(warning)}`);
  if (!failure) return;
  console.error(`crowdwright: the first failure: ${printable(failure.error ?? "")}`);
  process.exitCode = 1;
}

/** Before the runs, so that none is wasted. */
function prepareFolder(folder: string): void {
  try {
    if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false)
      throw new InputError("it is a file. Name a folder.");
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    const blocked = [RUNS, REPORT].find((file) =>
      statSync(join(folder, file), { throwIfNoEntry: false })?.isDirectory(),
    );
    if (blocked) throw new InputError(`${blocked} in it is a folder. Move that, or name another.`);
  } catch (error) {
    throw inFile(folder, error);
  }
}

/** The old file stays until the new one is whole. */

function describeMeans(results: Results): string {
  const { study, variants, seeds } = results;
  const columns = mainColumnsOf(results).slice(0, MOST_COLUMNS);
  const estimates = columns.map((column) => estimatesOf(results, column));
  const rows = variants
    .slice(0, MOST_ROWS)
    .map((variant, index) => [
      ...variant.map(({ label }) => label),
      ...estimates.map((values) => showEstimate(values[index])),
    ]);
  const heading = `${variants.length * seeds.length} runs: the means over ${seeds.length} seeds ± their 95 % intervals`;
  return `${heading}\n\n${table([[...Object.keys(study.vary), ...columns], ...rows], true)}${variants.length > MOST_ROWS ? "\n  …" : ""}`;
}
