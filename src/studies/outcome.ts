import * as z from "zod";
import { messageOf } from "../engine/errors.ts";
import type { Picture } from "../io/formats/picture.ts";

export interface Outcome {
  /** The summary's numbers by column, such as `lines.door.flow`. None if the run failed. */
  numbers: Map<string, number | null>;
  hash?: string;
  pictures: Picture[];
  error?: string;
}

export const failed = (error: unknown): Outcome => ({ numbers: new Map(), pictures: [], error: messageOf(error) });

/** A picture's markup goes into the report as it is, so only plain paths are let through. */
const PATH = /<(?:g|path)(?: (?:d|fill|stroke[a-z-]*)="[\w .#+-]*")*\/?>|<\/g>/g;

/** Reads back what `outcomeAsJson` gave, from a file or a queue. */
export const outcomeSchema: z.ZodType<Outcome> = z.object({
  numbers: z.array(z.tuple([z.string(), z.number().nullable()])).transform((entries) => new Map(entries)),
  hash: z.string().optional(),
  pictures: z.array(
    z.object({
      time: z.number(),
      width: z.number(),
      height: z.number(),
      markup: z.string().refine((markup) => markup.replace(PATH, "").trim() === ""),
    }),
  ),
  error: z.string().optional(),
});

export const outcomeAsJson = (outcome: Outcome): unknown => ({ ...outcome, numbers: [...outcome.numbers] });
