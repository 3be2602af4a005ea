// The kinds of value that scenes, parameters and commands share.
import * as z from "zod";
import { expecting } from "../engine/validate.ts";

const FURTHEST = 1e9;
const coordinate = z.number().min(-FURTHEST).max(FURTHEST);
const isCoordinate = (value: unknown): boolean => typeof value === "number" && Math.abs(value) <= FURTHEST;

export const pointSchema = z.tuple([coordinate, coordinate], expecting("a point [x, y]")).readonly();

/** What `pointSchema` accepts, many times faster. */
export const isPoint = (value: unknown): value is [number, number] =>
  Array.isArray(value) && value.length === 2 && isCoordinate(value[0]) && isCoordinate(value[1]);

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

export const speedSchema = amountSchema(LIMITS.speed);
export const radiusSchema = amountSchema(LIMITS.radius);
export const secondsSchema = amountSchema(LIMITS.delay);

export const COLLISIONS = ["rapier", "none"] as const;
export type Collision = (typeof COLLISIONS)[number];
