// The kinds of value that scenes, parameters and commands share.
import * as z from "zod";
import { show } from "../engine/errors.ts";
import { expecting, type Path, validate } from "../engine/validate.ts";
import { FURTHEST, type Point } from "../geometry/segments.ts";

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

/** A point `[x, y]` in metres, or `[x, y, z]` with a height. The floor is flat, so the height has no effect. */
export type Place = readonly [x: number, y: number, z?: number | undefined];

export const placeSchema = z
  .tuple([coordinate, coordinate, coordinate.optional()], expecting("a point [x, y] or [x, y, z]"))
  .readonly();

/** Whether a value is a place. This check is many times faster than the schema. */
export const isPlace = (value: unknown): value is Place =>
  Array.isArray(value) &&
  isCoordinate(value[0]) &&
  isCoordinate(value[1]) &&
  (value.length === 2 || (value.length === 3 && isCoordinate(value[2])));

/** Checks a place, and returns its point on the plan. `path` names the place in an error. */
export function pointOf(place: unknown, path: Path): Point {
  const [x, y] = isPlace(place) ? place : validate(placeSchema, place, path);
  return [x, y];
}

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

/** A number within limits. The message for one that is too large names the unit, since games often count in pixels. */
function measureSchema({ least, most }: { least: number; most: number }, unit: string): z.ZodNumber {
  return z
    .number()
    .min(least)
    .max(most, { error: ({ input }) => `must be at most ${most}, not ${show(input)}. ${unit}` });
}

export const speedValueSchema = measureSchema(
  LIMITS.speed,
  "Speeds are in metres a second, not pixels or centimetres: people walk at 1.3 and run at 6.",
);
export const radiusValueSchema = measureSchema(
  LIMITS.radius,
  "Sizes are in metres, not pixels or centimetres: a person's radius is about 0.2.",
);
export const turnRateSchema = measureSchema(
  { least: 0.001, most: 100 },
  "Turn rates are in radians a second, not degrees: a walker has 4.",
);
/** An angle in radians. */
export const angleSchema = z.number().min(-1e6).max(1e6);
/** A 32-bit float holds every whole number in this range. */
export const prioritySchema = z.number().min(-1e6).max(1e6);

function amountSchema(value: z.ZodNumber, most: number): z.ZodType<Amount, Amount> {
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

export const speedSchema = amountSchema(speedValueSchema, LIMITS.speed.most);
export const radiusSchema = amountSchema(radiusValueSchema, LIMITS.radius.most);
export const secondsSchema = amountSchema(z.number().min(LIMITS.delay.least).max(LIMITS.delay.most), LIMITS.delay.most);

export const COLLISIONS = ["rapier", "grid", "none"] as const;
/** The solver that keeps bodies apart: `"rapier"`, `"grid"` for mass scenes, or `"none"` to let them overlap. */
export type Collision = (typeof COLLISIONS)[number];
