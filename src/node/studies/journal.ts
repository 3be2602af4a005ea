import { appendFileSync, createReadStream, existsSync, rmSync } from "node:fs";
import { createInterface } from "node:readline";
import { rollups } from "d3-array";
import * as z from "zod";
import { InputError } from "../../engine/errors.ts";
import { some } from "../../io/formats/text.ts";
import {
  describeRelease,
  FIRST_RELEASE,
  isSameRelease,
  releaseSchema,
  THIS_RELEASE,
} from "../../simulation/release.ts";
import { type Outcome, outcomeAsJson, outcomeSchema } from "../../studies/outcome.ts";
import { inFile } from "../file-errors.ts";

const VERSION = 1;

const entrySchema = z.object({
  version: z.literal(VERSION),
  key: z.string(),
  /** Only for messages: the key already depends on it. */
  release: releaseSchema.default(FIRST_RELEASE),
  outcome: outcomeSchema,
});

type Entry = z.output<typeof entrySchema>;

/** The finished runs of a study that has not ended, in a file with a line of JSON for each. */
export class Journal {
  /** How many runs were found in it, and how many have been added. */
  reused = 0;
  added = 0;
  /** One for each other release that has runs in the file. */
  readonly notes: readonly string[];
  private readonly file: string;
  private readonly earlier: Map<string, Outcome>;

  static async open(file: string): Promise<Journal> {
    const entries: Entry[] = [];
    try {
      for await (const line of existsSync(file) ? createInterface(createReadStream(file)) : []) {
        const entry = entryIn(line);
        if (entry) entries.push(entry);
      }
    } catch (error) {
      throw inFile(file, error);
    }
    return new Journal(file, entries);
  }

  private constructor(file: string, entries: readonly Entry[]) {
    this.file = file;
    this.earlier = new Map(entries.map(({ key, outcome }) => [key, outcome]));
    this.notes = rollups(
      entries.filter(({ release }) => !isSameRelease(release, THIS_RELEASE)),
      (runs) => runs.length,
      ({ release }) => describeRelease(release),
    ).map(
      ([release, count]) =>
        `${file} has ${some(count, "finished run")} from release ${release}, and this is ${describeRelease(THIS_RELEASE)}. A study does not mix builds, so those are not used. To keep them, stop now and go on with that release.`,
    );
  }

  find(key: string): Outcome | undefined {
    if (this.earlier.has(key)) this.reused++;
    return this.earlier.get(key);
  }

  /** A run that failed is left out, so that it is tried again. */
  add(key: string, outcome: Outcome): Outcome {
    if (outcome.error !== undefined) return outcome;
    const entry = { version: VERSION, key, release: THIS_RELEASE, outcome: outcomeAsJson(outcome) };
    // The break comes first, as the line before may have been cut off.
    appendFileSync(this.file, `\n${JSON.stringify(entry)}`);
    this.added++;
    return outcome;
  }

  remove(): void {
    rmSync(this.file, { force: true });
  }
}

/** A damaged line costs only its own run. */
function entryIn(line: string): Entry | undefined {
  if (Number(/^\{"version":(\d+),/.exec(line)?.[1]) > VERSION)
    throw new InputError("a later release began this study. Go on with that one, or delete the file to start over.");
  try {
    return entrySchema.parse(JSON.parse(line));
  } catch {
    return undefined;
  }
}
