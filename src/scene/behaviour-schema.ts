// The parts of a scene file that make things happen: doors, queues and the script.
import * as z from "zod";
import { expecting } from "../engine/validate.ts";
import { goalSchemaWith } from "../world/orders.ts";
import { pointSchema, secondsSchema, shapeSchema } from "../world/values.ts";

/** The schema of a segment, given as its two ends. */
export const lineSchema = z.tuple([pointSchema, pointSchema], expecting("two ends [[x0, y0], [x1, y1]]")).readonly();

const time = z.number().min(0).max(1e6);

/** The schema of an entry of a scene's `doors`. */
export const doorSchema = z.strictObject({
  line: lineSchema
    .optional()
    .describe("It is a wall here while it is shut. With no line it is only a signal to wait for."),
  open: z.boolean().optional().describe("Whether it is open at first. Default: true, or with a cycle false."),
  cycle: z
    .strictObject({
      start: time.optional().describe("When it first opens. Default: 0."),
      open: time.positive(),
      shut: time.positive(),
    })
    .optional()
    .describe("It is open and shut in turn, for so many seconds."),
  wait: z
    .boolean()
    .optional()
    .describe("Whether people walk up to it and wait, instead of going round. Default: only if it has a cycle."),
});

/** The schema of an entry of a scene's `queues`. */
export const queueSchema = z.strictObject({
  counters: z.array(pointSchema).min(1).max(1000).readonly().describe("Where those stand who are being served."),
  line: z
    .array(pointSchema)
    .min(2)
    .readonly()
    .describe("Where the others stand: a polyline from the head to the tail."),
  service: secondsSchema.describe("Seconds at the counter."),
  spacing: z.number().min(0.1).max(100).optional().describe("Metres between those in line. Default: 0.6."),
});

const at = time.describe("In seconds.");

/** The schema of an entry of a scene's `script`, which changes a door, an obstacle or a crowd's goal at a set time. */
export const cueSchema = z.union(
  [
    z.strictObject({ at, door: z.string(), open: z.boolean() }),
    z.strictObject({
      at,
      obstacle: z.string().describe("A name of your choice. Use it again to move or remove the obstacle."),
      shape: shapeSchema.nullable().describe("With null it is removed."),
    }),
    z.strictObject({
      at,
      crowd: z.string(),
      goal: goalSchemaWith(z.string()).describe(
        "For all of the crowd who are in the world. To follow or flee a crowd means its first agent.",
      ),
    }),
  ],
  expecting('{"at", "door", "open"}, {"at", "obstacle", "shape"} or {"at", "crowd", "goal"}'),
);
