// The schemas of the commands `setAgent`, `face` and `send`, and of the queries about the floor.
import * as z from "zod";
import { MOST_AGENTS } from "../engine/limits.ts";
import { expecting } from "../engine/validate.ts";
import type { Point } from "../geometry/segments.ts";
import { FORMATIONS } from "../navigation/formation.ts";
import { idSchema } from "./orders.ts";
import {
  angleSchema,
  type Place,
  placeSchema,
  prioritySchema,
  radiusValueSchema,
  type Shape,
  shapeSchema,
  speedValueSchema,
  turnRateSchema,
} from "./values.ts";

/** The options of `setAgent`. Whatever is left out stays as it is. */
export interface AgentChanges {
  /** The speed at which the agent walks when nothing hinders it, from 0 to 100 m/s. */
  speed?: number | undefined;
  /** The radius of its body, from 0.01 to 5 m. */
  radius?: number | undefined;
  /** The name of one of the scene's crowds, or "spawned". The agent then counts as one of it, and keeps its traits. */
  crowd?: string | undefined;
  /** The name of the model that moves it. */
  model?: string | undefined;
  /** The name of one of the scene's factions, or null for none. */
  faction?: string | null | undefined;
  /** Who gives way: a pedestrian steps aside for an agent whose priority is higher. Agents start with 0. */
  priority?: number | undefined;
  /** Its fastest turn in radians a second, or null for the default, which grows with its speed. */
  turnRate?: number | null | undefined;
}

export const agentChangesSchema = z.strictObject({
  speed: speedValueSchema.optional(),
  radius: radiusValueSchema.optional(),
  crowd: z.string().optional(),
  model: z.string().optional(),
  faction: z.string().nullable().optional(),
  priority: prioritySchema.optional(),
  turnRate: turnRateSchema.nullable().optional(),
}) satisfies z.ZodType<AgentChanges>;

/**
 * What `face` turns an agent toward: a place, an angle in radians anticlockwise from the x axis, another agent as
 * `{ agent: id }`, or with null the way that it walks.
 */
export type FaceOptions = Place | number | Readonly<Record<"agent", number>> | null;

export const faceSchema = z.union(
  [placeSchema, angleSchema, z.strictObject({ agent: idSchema }), z.null()],
  expecting('a point [x, y], an angle in radians, {"agent"} or null'),
);

/** The options of `send`. */
export interface SendOptions {
  /**
   * How the squad stands: as a round `"blob"`, which is the default, in a `"line"` abreast, in a square `"grid"`, or
   * with `"keep"` in the shape that it has now.
   */
  formation?: (typeof FORMATIONS)[number] | undefined;
  /** The metres between the centres of neighbours, and never less than a body's width. Default: by body size. */
  spacing?: number | undefined;
  /** The direction that a line or a grid faces, in radians. Default: the one in which the squad arrives. */
  heading?: number | undefined;
}

export const sendSchema = z.object({
  ids: z.array(idSchema, expecting("a list of agents' ids")).max(MOST_AGENTS),
  place: placeSchema,
  options: z
    .strictObject({
      formation: z.enum(FORMATIONS).optional(),
      spacing: z.number().positive().max(100).optional(),
      heading: angleSchema.optional(),
    })
    .refine(
      ({ formation, heading }) => formation !== "keep" || heading === undefined,
      'the formation "keep" does not turn. Leave out "heading", or choose another.',
    ),
});

/** The options of `findPath` and `nearestPoint`. */
export interface BodyOptions {
  /** The radius of the body that must fit, in metres. Default: that of the scene's model. */
  radius?: number | undefined;
}

export const bodySchema = z.strictObject({ radius: radiusValueSchema.optional() });

/** The options of `randomPoint`. */
export interface RandomPointOptions extends BodyOptions {
  /** A place from which the point can be reached on foot. Default: the point may be anywhere. */
  near?: Place | undefined;
  /** Where the point lies: within so many metres of `near`, in a shape, or in the zone or target of that name. */
  within?: number | Shape | string | undefined;
  /** A whole number. The same one gives the same point. Without it, each step has one point. */
  seed?: number | undefined;
}

export const randomPointSchema = z
  .strictObject({
    ...bodySchema.shape,
    near: placeSchema.optional(),
    within: z
      .union(
        [z.number().positive(), z.string(), shapeSchema],
        expecting("metres, a shape, or a zone's or target's name"),
      )
      .optional(),
    seed: z.int().optional(),
  })
  .refine(
    ({ near, within }) => typeof within !== "number" || near !== undefined,
    '"within" counts its metres from "near". Give that place too.',
  );

/** A path over the floor, as `findPath` returns it. */
export interface FoundPath {
  /** Its start, its corners and its end. The list is empty if the body fits nowhere. */
  points: Point[];
  /** Its length, in metres. */
  length: number;
  /** Whether it leads to the place that was asked for. If not, it ends as near to that as the body can get. */
  complete: boolean;
}

/** Where a ray meets a wall, as `raycast` returns it. */
export interface RayHit {
  /** The point on the wall. */
  point: Point;
  /** How far that is from the ray's start, in metres. */
  distance: number;
}
