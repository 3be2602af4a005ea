import * as z from "zod";
import { expecting, validate, validateFile, versionOne } from "../engine/validate.ts";

export const MOST_RUNS = 200_000;

const scene = z.union(
  [z.string().min(1), z.record(z.string(), z.unknown())],
  expecting("a file's path, a built-in scene's name, or a scene"),
);

const changes = z.record(z.string(), z.unknown(), expecting('changes to the scene, such as {"crowds.0.count": 50}'));

const values = z.union(
  [
    z.array(z.unknown()).min(1),
    z.record(z.string(), changes).refine((cases) => Object.keys(cases).length > 0, "needs at least 1 case."),
  ],
  expecting("a list of values, or named cases that each hold changes to the scene"),
);

/** The study file, version 1. */
export const studySchema = z.strictObject({
  version: versionOne("study"),
  name: z.string().optional(),
  description: z.string().optional(),
  /** A path counts from the study file. */
  scene,
  /** The seeds from 1 to this, or a list. */
  seeds: z
    .union(
      [
        z.int().min(1).max(MOST_RUNS),
        z
          .array(z.int())
          .min(1)
          .refine((seeds) => new Set(seeds).size === seeds.length, "a seed is listed twice. Remove one."),
      ],
      expecting("how many seeds, or a list of them"),
    )
    .default(10),
  /** Changes for every run, by key path. */
  set: changes.default({}),
  /** Values by key path, or named cases. The key `scene` swaps the whole scene. */
  vary: z.record(z.string(), values).default({}),
  report: z
    .strictObject({
      /** The columns of runs.csv to plot. */
      plots: z.array(z.string()).optional(),
      /** When to take a picture of each variant's first run: in seconds, or at its end. */
      pictures: z.array(z.union([z.number().min(0), z.literal("end")], expecting('seconds, or "end"'))).default([]),
    })
    .prefault({}),
});

/** A study file as a value. */
export type Study = z.input<typeof studySchema>;
export type CheckedStudy = z.output<typeof studySchema>;
export type Moment = CheckedStudy["report"]["pictures"][number];

export function checkStudy(input: unknown): CheckedStudy {
  return validateFile(studySchema, input);
}

export function checkSceneSource(source: unknown): z.output<typeof scene> {
  return validate(scene, source, ["scene"]);
}
