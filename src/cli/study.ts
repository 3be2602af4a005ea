import { accessSync, constants, mkdirSync, statSync } from "node:fs";
import { availableParallelism, hostname } from "node:os";
import { basename, join, resolve } from "node:path";
import { InputError } from "../engine/errors.ts";
import { writeJson } from "../io/formats/json.ts";
import { inFile } from "../node/file-errors.ts";
import { Cluster } from "../node/studies/cluster.ts";
import { digestOf } from "../node/studies/digest.ts";
import { Journal } from "../node/studies/journal.ts";
import { Pool } from "../node/studies/pool.ts";
import { type JobExecutor, runStudy } from "../node/studies/run-study.ts";
import { type OpenStudy, openStudy, readStudy } from "../node/studies/study-file.ts";
import { replaceFile } from "../node/whole-file.ts";
import { estimatesOf, mainColumnsOf, reportHtml, warningsOf } from "../studies/report.ts";
import { type Results, runsCsv } from "../studies/results.ts";
import { showEstimate } from "../studies/statistics.ts";
import type { Toolkit } from "../studies/toolkit.ts";
import { seedsOf } from "../studies/variants.ts";
import { loadMods, printNote } from "./open-scene.ts";
import { Progress } from "./progress.ts";
import { printable, table } from "./table.ts";
import { toolkitOf } from "./toolkit.ts";

interface StudyOptions {
  out?: string;
  workers?: number;
  mod?: string[];
  redis?: string;
  print?: boolean;
}

const [RUNS, REPORT, JOURNAL] = ["runs.csv", "report.html", "finished-runs.jsonl"];
/** What fits a terminal. The report has the rest. */
const [MOST_COLUMNS, MOST_ROWS] = [3, 40];

export async function study(name: string, options: StudyOptions): Promise<void> {
  const { out, mod = [], print } = options;
  if (print) return console.log(writeJson(await readStudy(name)));
  if (out === undefined) throw new InputError("a study needs a folder for its results. Add --out DIR.");
  if (options.redis !== undefined && options.workers !== undefined)
    throw new InputError("with --redis, the workers do the runs. Give --workers to `crowdwright worker` instead.");
  const opened = await openStudy(name, await loadMods(mod), printNote);
  const toolkit = await toolkitOf(mod);
  prepareFolder(out);
  const journal = await Journal.open(join(out, JOURNAL));
  for (const note of journal.notes) printNote(note);
  const executor = await executorFor(opened, toolkit, { ...options, out });
  const progress = new Progress();
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.once(signal, () => {
      progress.stop();
      printNote(
        `stopped. ${journal.reused + journal.added} finished runs are kept, and the same command goes on from them.`,
      );
      process.exit(1);
    });
  }
  const onProgress = (done: number, runs: number): void => progress.show(done / runs, `${done} of ${runs} runs`);
  const results = await runStudy(opened, { executor, journal, toolkit, onProgress }).finally(() => {
    progress.stop();
    return executor.close();
  });

  if (journal.reused > 0) printNote(`${journal.reused} runs had finished before, and were not run again.`);
  replaceFile(join(out, RUNS), runsCsv(results));
  replaceFile(join(out, REPORT), reportHtml(results, basename(name)));
  console.log(`${describeMeans(results)}\n\n${printable(`Wrote ${join(out, RUNS)} and ${join(out, REPORT)}.`)}`);
  const failure = results.outcomes.flat().find(({ error }) => error !== undefined);
  for (const warning of warningsOf(results)) printNote(warning);
  if (!failure) return journal.remove();
  console.error(`crowdwright: the first failure: ${printable(failure.error ?? "")}`);
  process.exitCode = 1;
}

async function executorFor(
  { study, variants, sceneOf }: OpenStudy,
  toolkit: Toolkit,
  { redis, workers = availableParallelism(), mod = [], out }: StudyOptions & { out: string },
): Promise<JobExecutor> {
  if (redis === undefined) return new Pool(Math.min(workers, variants.length * seedsOf(study).length), mod);
  const sceneBytes = JSON.stringify(await sceneOf(variants[0])).length;
  return Cluster.open(redis, { toolkit, studyId: digestOf(hostname(), resolve(out)), sceneBytes, onNote: printNote });
}

/** Before the runs, so that none is wasted. */
function prepareFolder(folder: string): void {
  try {
    if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false)
      throw new InputError("it is a file. Name a folder.");
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    const blocked = [RUNS, REPORT, JOURNAL].find((file) =>
      statSync(join(folder, file), { throwIfNoEntry: false })?.isDirectory(),
    );
    if (blocked) throw new InputError(`${blocked} in it is a folder. Move that, or name another.`);
  } catch (error) {
    throw inFile(folder, error);
  }
}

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
