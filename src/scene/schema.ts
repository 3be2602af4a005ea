import * as z from "zod";
import { expecting } from "../engine/validate.ts";
import { stepSchema } from "../world/model.ts";
import { COLLISIONS, pointSchema, shapeSchema, traitsShape } from "../world/values.ts";

export const MOST_AGENTS = 2_000_000;

const crowd = z.strictObject({
  name: z.string().min(1).optional().describe("Its name in the results. Default: crowd-0, crowd-1 and so on."),
  area: shapeSchema.optional().describe("They enter at random free places in this shape. Needs count."),
  count: z.int().min(0).max(MOST_AGENTS).optional().describe("How many enter in the area."),
  positions: z.array(pointSchema).readonly().optional().describe("One agent at each point, instead of area and count."),
  ...traitsShape,
  start: z.number().min(0).optional().describe("When they start to enter, in seconds. Default: 0."),
  rate: z.number().positive().optional().describe("Agents entering a second. Default: all at once."),
});

const target = z.strictObject({
  area: shapeSchema.describe("An agent reaches the target when its centre is in here."),
  stay: z.boolean().optional().describe("Whether an agent whose route ends here stays instead of leaving."),
});

const penalty = z.strictObject({
  area: shapeSchema,
  cost: z
    .number()
    .min(1)
    .max(1000)
    .optional()
    .describe("What a metre here costs in metres of plain floor. Default: 1.6."),
});

const line = z.tuple([pointSchema, pointSchema], expecting("two ends [[x0, y0], [x1, y1]]")).readonly();

/** The scene file, version 1. The types, the JSON Schema and the messages all come from here. */
export const sceneSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(1, {
    error: (issue) =>
      typeof issue.input === "number" && issue.input > 1
        ? `this scene is version ${issue.input}, and this Crowdwright reads version 1. Upgrade Crowdwright.`
        : expecting("the number 1").error(issue),
  }),
  name: z.string().optional(),
  description: z.string().optional(),
  model: z.string().optional().describe("The model of the crowds that name none. Default: social-force."),
  params: z
    .record(z.string(), z.record(z.string(), z.unknown()))
    .optional()
    .describe("Parameters, by the name of the model or of the mod's system."),
  disable: z.array(z.string()).readonly().optional().describe("Systems to switch off, as name or model/name."),
  collision: z.enum(COLLISIONS).optional().describe("With none, bodies pass through each other. Default: the model's."),
  seed: z.int().optional().describe("The same scene and seed give the same run. Default: 1."),
  dt: stepSchema.optional().describe("The step in seconds. Default: the shortest of the models in use."),
  duration: z.number().min(0).optional().describe("A run ends after this many seconds at the latest. Default: 3600."),
  floor: shapeSchema.describe("The shape that can be walked. Its edges are walls."),
  walls: z.array(z.array(pointSchema).min(2).readonly()).readonly().optional().describe("Polylines of no thickness."),
  obstacles: z.array(shapeSchema).readonly().optional().describe("Solid shapes."),
  penalties: z.array(penalty).readonly().optional().describe("Areas that people would rather walk round."),
  targets: z.record(z.string(), target).optional().describe("Places that routes lead to, by name."),
  crowds: z.array(crowd).max(65_000).readonly().optional(),
  measure: z
    .strictObject({
      lines: z.record(z.string(), line).optional().describe("Segments at which crossings and flow are measured."),
      areas: z.record(z.string(), shapeSchema).optional().describe("Shapes in which density and speed are measured."),
    })
    .optional(),
});

/** A scene file as a value. */
export type Scene = z.output<typeof sceneSchema>;
export type SceneCrowd = z.output<typeof crowd>;
