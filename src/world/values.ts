// The kinds of value that scenes, parameters and commands share.
import * as z from "zod";
import { expecting } from "../engine/validate.ts";
import { FURTHEST } from "../geometry/segments.ts";

const coordinate = z.number().min(-FURTHEST).max(FURTHEST);
const isCoordinate = (value: unknown): boolean => typeof value === "number" && Math.abs(value) <= FURTHEST;

/**
 * The Zod schema of a point `[x, y]` in metres, for a system's parameters. Coordinates must be within 1e9 of 0. A scene
 * gives the point in its own coordinates, so convert it with `world.origin.toWorld`.
 *
 * @example
 * const params = { centre: pointSchema.default([0, 0]) };
 */
export const pointSchema = z.tuple([coordinate, coordinate], expecting("a point [x, y]")).readonly();

/** Whether `pointSchema` accepts a value. This check is many times faster than the schema. */
export const isPoint = (value: unknown): value is [number, number] =>
  Array.isArray(value) && value.length === 2 && isCoordinate(value[0]) && isCoordinate(value[1]);

const ring = z.array(pointSchema).min(3).readonly();

/** The length of each unit that a floor plan may use, in metres. */
export const UNITS = { mm: 0.001, cm: 0.01, dm: 0.1, m: 1, km: 1000, in: 0.0254, ft: 0.3048, yd: 0.9144 } as const;
export const UNIT_NAMES = Object.keys(UNITS) as (keyof typeof UNITS)[];

const length = z.number().min(1e-6).max(1e6);
const names = z.union([z.string(), z.array(z.string()).readonly()], expecting("a name, or a list of names")).optional();

const unitSchema = z.union([z.enum(UNIT_NAMES), length], expecting(`${UNIT_NAMES.join(", ")} or a number of metres`));

/** The options that supply what a floor plan's file does not say. */
export const planOptionsShape = {
  unit: unitSchema
    .optional()
    .describe("What 1 in the file stands for: of a tile map, a pixel. Default: what the file says, or m."),
  tile: length.optional().describe("The side of a tile map's cell, in metres. Default: 1."),
  solid: names.describe('The layers, objects or tile properties that are solid, or "none".'),
  walkable: names.describe("The layers, objects or tile properties that make up the floor."),
};

/**
 * The Zod schema of a `Shape`, for a system's parameters. `world.origin.region` turns the value into a `Region`.
 *
 * @example
 * const params = { stage: shapeSchema.default({ circle: [5, 5], radius: 2 }) };
 */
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

/**
 * An area as plain data, in metres. It is in the scene's coordinates, except where a `World` command takes it.
 *
 * - `{ rect: [[x0, y0], [x1, y1]] }`: a rectangle, by two opposite corners.
 * - `{ circle: [x, y], radius }`: a circle.
 * - `{ polygon, holes }`: a list of corners, with an optional list of holes.
 * - `{ wkt }`: polygons as well-known text.
 * - `{ file }`: a floor plan. Only `readScene` and the command line can load it.
 */
export type Shape = z.output<typeof shapeSchema>;

/** A fixed number, or a normal or uniform distribution to draw one from. */
export type Amount =
  | number
  | {
      /** The mean of a normal distribution. */
      mean: number;
      /** The standard deviation. Values are clamped to three of these from the mean. */
      sd: number;
    }
  | {
      /** The lower end of a uniform distribution. */
      min: number;
      /** The upper end of a uniform distribution. */
      max: number;
    };

/** The allowed range of an agent's speed in m/s, its radius in metres and its delay in seconds. */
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
/** The solver that keeps bodies apart: `"rapier"`, `"grid"` for mass scenes, or `"none"` to let them overlap. */
export type Collision = (typeof COLLISIONS)[number];
