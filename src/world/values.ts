// The kinds of value that scenes, parameters and commands share.
import * as z from "zod";
import { expecting } from "../engine/validate.ts";

const coordinate = z.number().min(-1e9).max(1e9);

export const pointSchema = z.tuple([coordinate, coordinate], expecting("a point [x, y]")).readonly();

const ring = z.array(pointSchema).min(3).readonly();

export const shapeSchema = z.union(
  [
    z.strictObject({
      rect: z.tuple([pointSchema, pointSchema], expecting("two corners [[x0, y0], [x1, y1]]")).readonly(),
    }),
    z.strictObject({ circle: pointSchema, radius: z.number().positive().max(10_000) }),
    z.strictObject({ polygon: ring, holes: z.array(ring).readonly().optional() }),
  ],
  expecting('a shape: {"rect": [[x0, y0], [x1, y1]]}, {"circle": [x, y], "radius": r} or {"polygon": [[x, y], ...]}'),
);

/** A rectangle, a circle or a polygon, in the scene's coordinates. */
export type Shape = z.output<typeof shapeSchema>;

/** A fixed number, or a normal or uniform spread. */
export type Amount = number | { mean: number; sd: number } | { min: number; max: number };

export const LIMITS = {
  speed: { least: 0, most: 100 },
  radius: { least: 0.01, most: 5 },
  delay: { least: 0, most: 1e6 },
} as const;

function amountSchema({ least, most }: { least: number; most: number }): z.ZodType<Amount, Amount> {
  const value = z.number().min(least).max(most);
  return z.union(
    [
      value,
      z.strictObject({ mean: value, sd: z.number().min(0).max(most) }),
      z
        .strictObject({ min: value, max: value })
        .refine(({ min, max }) => min <= max, '"min" is above "max". Swap them.'),
    ],
    expecting('a number, {"mean", "sd"} or {"min", "max"}'),
  );
}

const routeStep = z.union(
  [z.string(), z.array(z.string()).min(1).readonly()],
  expecting("a target's name, or a list of names"),
);

/** What a crowd and a single spawn both may say about their agents. */
export const traitsShape = {
  model: z.string().optional().describe("The agents' model. Default: the scene's."),
  faction: z.string().optional().describe("The side that they are on, of the scene's factions. Default: none."),
  route: z
    .array(routeStep, expecting('a list of steps, such as ["exit"]'))
    .max(65_535)
    .readonly()
    .optional()
    .describe("Targets in order. A list of names is a choice of the quickest. With no route the agents stand."),
  speed: amountSchema(LIMITS.speed).optional().describe("Free walking speed in m/s. Default: the model's."),
  radius: amountSchema(LIMITS.radius).optional().describe("Body radius in metres. Default: the model's."),
  delay: amountSchema(LIMITS.delay).optional().describe("Seconds stood before setting off. Default: 0."),
};

export const spawnSchema = z.strictObject({ position: pointSchema, ...traitsShape });

/** One new agent: its place, and optionally a crowd's `model`, `faction`, `route`, `speed`, `radius` and `delay`. */
export type SpawnOptions = z.input<typeof spawnSchema>;

export const goalSchema = z.union([z.string(), pointSchema], expecting("a target's name or a point [x, y]"));

export const COLLISIONS = ["rapier", "none"] as const;
export type Collision = (typeof COLLISIONS)[number];
