import { appendFileSync, createReadStream, existsSync, rmSync } from "node:fs";
import { createInterface } from "node:readline";
import * as z from "zod";
import { InputError } from "../../engine/errors.ts";
import { type Outcome, outcomeAsJson, outcomeSchema } from "../../studies/outcome.ts";
import { inFile } from "../file-errors.ts";

const VERSION = 1;

const entrySchema = z.object({ version: z.literal(VERSION), key: z.string(), outcome: outcomeSchema });

/** The finished runs of a study that has not ended, in a file with a line of JSON for each. */
export class Journal {
  /** How many runs were found in it, and how many have been added. */
  reused = 0;
  added = 0;
  private readonly file: string;
  private readonly earlier: Map<string, Outcome>;

  static async open(file: string): Promise<Journal> {
    const earlier = new Map<string, Outcome>();
    try {
      for await (const line of existsSync(file) ? createInterface(createReadStream(file)) : []) {
        const entry = entryIn(line);
        if (entry) earlier.set(entry.key, entry.outcome);
      }
    } catch (error) {
      throw inFile(file, error);
    }
    return new Journal(file, earlier);
  }

  private constructor(file: string, earlier: Map<string, Outcome>) {
    this.file = file;
    this.earlier = earlier;
  }

  find(key: string): Outcome | undefined {
    if (this.earlier.has(key)) this.reused++;
    return this.earlier.get(key);
  }

  /** A run that failed is left out, so that it is tried again. */
  add(key: string, outcome: Outcome): Outcome {
    if (outcome.error !== undefined) return outcome;
    // The break comes first, as the line before may have been cut off.
    appendFileSync(this.file, `\n${JSON.stringify({ version: VERSION, key, outcome: outcomeAsJson(outcome) })}`);
    this.added++;
    return outcome;
  }

  remove(): void {
    rmSync(this.file, { force: true });
  }
}

/** A damaged line costs only its own run. */
function entryIn(line: string): z.output<typeof entrySchema> | undefined {
  if (Number(/^\{"version":(\d+),/.exec(line)?.[1]) > VERSION)
    throw new InputError("a later release began this study. Go on with that one, or delete the file to start over.");
  try {
    return entrySchema.parse(JSON.parse(line));
  } catch {
    return undefined;
  }
}
