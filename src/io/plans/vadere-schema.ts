// What is read of a Vadere scenario. Releases 1 and 2 spell a source's and a target's settings differently.
import * as z from "zod";
import { FURTHEST } from "../../geometry/segments.ts";

const length = z.number().min(-FURTHEST).max(FURTHEST);
const amount = z.number().min(0).max(FURTHEST).optional();
const point = z.object({ x: length, y: length });
const box = z.object({ x: length, y: length, width: length, height: length });
const ids = z.array(z.number()).default([]);
const listOf = <Item extends z.ZodType>(item: Item) => z.array(item).default([]);

const shape = z.discriminatedUnion(
  "type",
  [
    box.extend({ type: z.literal("RECTANGLE") }),
    z.object({ type: z.literal("POLYGON"), points: z.array(point).min(1) }),
    z.object({ type: z.literal("CIRCLE"), center: point, radius: z.number().min(0).max(1e4) }),
  ],
  "expected a shape of the type RECTANGLE, POLYGON or CIRCLE.",
);
const element = z.object({ id: z.number().default(-1), shape });

const distribution = z.object({
  type: z.string().optional(),
  updateFrequency: amount,
  mean: amount,
  numberPedsPerSecond: amount,
  spawnTime: amount,
});

const source = element.extend({
  targetIds: ids,
  groupSizeDistribution: listOf(z.number()),
  spawner: z
    .object({
      type: z.string().default("Regular"),
      eventElementCount: amount,
      constraintsElementsMax: z.number().optional(),
      constraintsTimeStart: amount,
      constraintsTimeEnd: amount,
      distribution: distribution.nullish(),
    })
    .nullish(),
  spawnNumber: amount,
  maxSpawnNumberTotal: z.number().optional(),
  startTime: amount,
  endTime: amount,
  spawnDelay: z.number().optional(),
  interSpawnTimeDistribution: z.string().optional(),
  distributionParameters: z.union([z.array(z.number()), distribution]).nullish(),
});

const target = element.extend({
  absorbing: z.boolean().optional(),
  absorber: z.object({ enabled: z.boolean() }).nullish(),
  waitingTime: amount,
  waiter: z.object({ enabled: z.boolean(), distribution: distribution.nullish() }).nullish(),
});

const topography = z.looseObject({
  attributes: z.object({
    bounds: box,
    boundingBoxWidth: z.number().min(0).default(0.5),
    bounded: z.boolean().default(true),
  }),
  obstacles: listOf(element),
  measurementAreas: listOf(element),
  sources: listOf(source),
  targets: listOf(target),
  dynamicElements: listOf(
    z.object({ position: point, targetIds: ids, freeFlowSpeed: z.number().min(0).max(100).optional() }),
  ),
  attributesPedestrian: z
    .object({
      speedDistributionMean: z.number().min(0).max(100),
      speedDistributionStandardDeviation: z.number().min(0).max(100),
    })
    .partial()
    .nullish(),
});

export const scenarioSchema = z.object({
  name: z.string().optional(),
  scenario: z.looseObject({ topography, attributesSimulation: z.object({ finishTime: amount }).nullish() }),
});

export type VadereShape = z.output<typeof shape>;
export type VadereSource = z.output<typeof source>;
export type VadereTarget = z.output<typeof target>;
