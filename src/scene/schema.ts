import * as z from "zod";
import { show } from "../engine/errors.ts";
import { MOST_AGENTS } from "../engine/limits.ts";
import { expecting, versionOne } from "../engine/validate.ts";
import { stepSchema } from "../world/model.ts";
import { traitsShape } from "../world/orders.ts";
import { COLLISIONS, pointSchema, shapeSchema } from "../world/values.ts";
import { cueSchema, doorSchema, lineSchema, queueSchema } from "./behaviour-schema.ts";

const LARGEST_GROUP = 100;

const groups = z
  .record(z.string(), z.number().min(0).max(1e9), expecting('shares by size, such as {"1": 0.5, "2": 0.3, "3": 0.2}'))
  .superRefine((shares, context) => {
    const odd = Object.keys(shares).find((size) => !/^[1-9]\d*$/.test(size) || Number(size) > LARGEST_GROUP);
    if (odd !== undefined)
      context.addIssue(`${show(odd)} is not a size. Give a whole number from 1 to ${LARGEST_GROUP}.`);
    if (!Object.values(shares).some((share) => share > 0)) context.addIssue("give some size a share above 0.");
  });

const crowd = z.strictObject({
  name: z.string().min(1).optional().describe("Its name in the results. Default: crowd-0, crowd-1 and so on."),
  area: shapeSchema.optional().describe("They enter at random free places in this shape. Needs count or rate."),
  count: z
    .int()
    .min(0)
    .max(MOST_AGENTS)
    .optional()
    .describe("How many enter in the area. Default, with a rate: all who are due before its end."),
  positions: z.array(pointSchema).readonly().optional().describe("One agent at each point, instead of area and count."),
  times: z
    .array(z.number().min(0))
    .readonly()
    .optional()
    .describe("With positions: when each enters, in seconds after the start and in rising order."),
  fill: z
    .number()
    .min(0)
    .max(1)
    .optional()
    .describe("The share of the positions that is taken, at random. Default: 1."),
  groups: groups.optional().describe("They walk in groups: the share of the groups that has each size."),
  ...traitsShape,
  start: z.number().min(0).optional().describe("When they start to enter, in seconds. Default: 0."),
  rate: z.number().positive().optional().describe("Agents entering a second. Default: all at once."),
  end: z.number().min(0).optional().describe("With a rate and no count: when they stop coming. Default: the duration."),
  batch: z.int().min(1).max(MOST_AGENTS).optional().describe("With a rate: they come this many at a time. Default: 1."),
});

const target = z.strictObject({
  area: shapeSchema.describe("An agent reaches the target when its centre is in here."),
  stay: z.boolean().optional().describe("Whether an agent whose route ends here stays instead of leaving."),
});

const weight = z.number().min(0).max(1000).optional();

const faction = z.strictObject({
  leaders: z.int().min(0).max(1000).optional().describe("How many of its members lead the others. Default: 0."),
  strength: weight.describe("In a conflict the weaker side loses. Default: 1."),
  aggression: weight.describe("How hard it goes for enemies who are not stronger. Default: 0."),
  fear: weight.describe("How hard it runs from enemies who are not weaker. Default: 0."),
});

const penalty = z.strictObject({
  area: shapeSchema,
  cost: z
    .number()
    .min(1)
    .max(1000)
    .optional()
    .describe("What a metre here costs in metres of plain floor. Default: 1 / speed, or else 1.6."),
  speed: z
    .number()
    .min(0.001)
    .max(1)
    .optional()
    .describe("The share of their speed that people keep here. Default: 1."),
});

/** The scene file, version 1. The types, the JSON Schema and the messages all come from here. */
export const sceneSchema = z.strictObject({
  $schema: z.string().optional(),
  version: versionOne("scene"),
  name: z.string().optional(),
  description: z.string().optional(),
  model: z.string().optional().describe("The model of the crowds that name none. Default: pedestrian."),
  params: z
    .record(z.string(), z.record(z.string(), z.unknown()))
    .optional()
    .describe("Parameters, by the name of the model or of the mod's system, or under factions or groups."),
  disable: z.array(z.string()).readonly().optional().describe("Systems to switch off, as name or model/name."),
  collision: z
    .enum(COLLISIONS)
    .optional()
    .describe("grid is for mass scenes. With none, bodies pass through each other. Default: the model's."),
  seed: z.int().optional().describe("The same scene and seed give the same run. Default: 1."),
  dt: stepSchema.optional().describe("The step in seconds. Default: the shortest of the models in use."),
  duration: z.number().min(0).optional().describe("A run ends after this many seconds at the latest. Default: 3600."),
  floor: shapeSchema.describe("The shape that can be walked. Its edges are walls."),
  walls: z.array(z.array(pointSchema).min(2).readonly()).readonly().optional().describe("Polylines of no thickness."),
  obstacles: z.array(shapeSchema).readonly().optional().describe("Solid shapes."),
  penalties: z
    .array(penalty)
    .readonly()
    .optional()
    .describe("Areas that people would rather walk round, or that slow them."),
  targets: z.record(z.string(), target).optional().describe("Places that routes lead to, by name."),
  doors: z.record(z.string(), doorSchema).optional().describe("Walls that open and shut, by name."),
  queues: z.record(z.string(), queueSchema).optional().describe("Lines with counters, by name."),
  zones: z.record(z.string(), shapeSchema).optional().describe("Shapes that raise enter and leave events, by name."),
  script: z.array(cueSchema).readonly().optional().describe("What happens when: to doors, obstacles and goals."),
  factions: z
    .record(z.string(), faction)
    .optional()
    .describe("Sides that crowds can be on, by name. Each is the others' enemy."),
  crowds: z.array(crowd).max(65_000).readonly().optional(),
  measure: z
    .strictObject({
      lines: z.record(z.string(), lineSchema).optional().describe("Segments at which crossings and flow are measured."),
      areas: z.record(z.string(), shapeSchema).optional().describe("Shapes in which density and speed are measured."),
      paths: z.boolean().optional().describe("Whether everyone's path is kept, drawn and measured."),
    })
    .optional(),
});

/**
 * The contents of a scene file: the floor, the targets, the crowds and the settings of a run. It is plain JSON data, in
 * metres and seconds.
 *
 * @example
 * const scene: Scene = {
 *   version: 1,
 *   floor: { rect: [[0, 0], [10, 4]] },
 *   targets: { exit: { area: { rect: [[9, 0], [10, 4]] } } },
 *   crowds: [{ area: { rect: [[0, 0], [3, 4]] }, count: 20, route: ["exit"] }],
 * };
 */
export type Scene = z.output<typeof sceneSchema>;
/** An entry of a scene's `crowds`. */
export type SceneCrowd = z.output<typeof crowd>;
