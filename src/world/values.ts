// The kinds of value that scenes, parameters and commands share.
import * as z from "zod";
import { expecting } from "../engine/validate.ts";
import { FURTHEST } from "../geometry/segments.ts";

const coordinate = z.number().min(-FURTHEST).max(FURTHEST);
const isCoordinate = (value: unknown): boolean => typeof value === "number" && Math.abs(value) <= FURTHEST;

export const pointSchema = z.tuple([coordinate, coordinate], expecting("a point [x, y]")).readonly();

/** What `pointSchema` accepts, many times faster. */
export const isPoint = (value: unknown): value is [number, number] =>
  Array.isArray(value) && value.length === 2 && isCoordinate(value[0]) && isCoordinate(value[1]);

const ring = z.array(pointSchema).min(3).readonly();

/** In metres. */
export const UNITS = { mm: 0.001, cm: 0.01, dm: 0.1, m: 1, km: 1000, in: 0.0254, ft: 0.3048, yd: 0.9144 } as const;
export const UNIT_NAMES = Object.keys(UNITS) as (keyof typeof UNITS)[];

const length = z.number().min(1e-6).max(1e6);
const names = z.union([z.string(), z.array(z.string()).readonly()], expecting("a name, or a list of names")).optional();

const unitSchema = z.union([z.enum(UNIT_NAMES), length], expecting(`${UNIT_NAMES.join(", ")} or a number of metres`));

/** What a floor plan may leave unsaid. */
export const planOptionsShape = {
  unit: unitSchema
    .optional()
    .describe("What 1 in the file stands for: of a tile map, a pixel. Default: what the file says, or m."),
  tile: length.optional().describe("The side of a tile map's cell, in metres. Default: 1."),
  solid: names.describe('The layers, objects or tile properties that are solid, or "none".'),
  walkable: names.describe("The layers, objects or tile properties that make up the floor."),
};

export const shapeSchema = z.union(
  [
    z.strictObject({
      rect: z.tuple([pointSchema, pointSchema], expecting("two corners [[x0, y0], [x1, y1]]")).readonly(),
    }),
    z.strictObject({ circle: pointSchema, radius: z.number().positive().max(10_000) }),
    z.strictObject({ polygon: ring, holes: z.array(ring).readonly().optional() }),
    z.strictObject({ wkt: z.string().describe("Polygons as well-known text.") }),
    z.strictObject({ file: z.string().min(1).describe("A floor plan, relative to the scene."), ...planOptionsShape }),
  ],
  expecting(
    'a shape: {"rect": [[x0, y0], [x1, y1]]}, {"circle": [x, y], "radius": r}, {"polygon": [[x, y], ...]}, {"wkt"} or {"file"}',
  ),
);

/** A rectangle, a circle, a polygon, WKT or a file, in the scene's coordinates. */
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

export const COLLISIONS = ["rapier", "grid", "none"] as const;
export type Collision = (typeof COLLISIONS)[number];
