// What is read of Tiled's JSON format. A TMX file is brought into this form first.
import * as z from "zod";
import { expecting } from "../../../engine/validate.ts";
import { FURTHEST } from "../../../geometry/segments.ts";

const pixels = z.number().min(-FURTHEST).max(FURTHEST);
const offset = pixels.default(0);
const side = z.number().positive().max(FURTHEST);
const count = z.int().min(0);
const text = z.string().default("");
const points = z.array(z.object({ x: pixels, y: pixels })).optional();

/** Before Tiled 1.2 they were an object by name. */
const properties = z
  .union([z.array(z.object({ name: z.string(), value: z.unknown().optional() })), z.record(z.string(), z.unknown())])
  .default([])
  .transform((given) =>
    Array.isArray(given) ? given : Object.entries(given).map(([name, value]) => ({ name, value })),
  );

export const objectSchema = z.object({
  name: text,
  type: text,
  class: text,
  properties,
  x: offset,
  y: offset,
  width: offset,
  height: offset,
  rotation: offset,
  gid: count.optional(),
  ellipse: z.boolean().optional(),
  text: z.unknown().optional(),
  polygon: points,
  polyline: points,
});

const data = z.custom<string | ArrayLike<unknown>>(
  (value) => typeof value === "string" || Array.isArray(value) || value instanceof Float64Array,
  expecting("the tiles, as a list or as base64"),
);

export const layerSchema = z.object({
  type: z.string(),
  name: text,
  class: text,
  properties,
  offsetx: offset,
  offsety: offset,
  width: count.default(0),
  height: count.default(0),
  compression: text,
  data: data.optional(),
  chunks: z.array(z.object({ x: offset, y: offset, width: count, height: count, data })).optional(),
  objects: z.array(z.looseObject({ template: z.string().optional() })).default([]),
  layers: z.array(z.unknown()).default([]),
});

const tile = z.object({
  type: text,
  class: text,
  properties,
  imagewidth: side.optional(),
  imageheight: side.optional(),
  objectgroup: z.object({ objects: z.array(objectSchema).default([]) }).optional(),
});

export const tilesetSchema = z.object({
  tilewidth: side,
  tileheight: side,
  objectalignment: text,
  tileoffset: z.object({ x: offset, y: offset }).default({ x: 0, y: 0 }),
  tiles: z.union([z.array(tile.extend({ id: count })), z.record(z.string(), tile)]).default([]),
  tileproperties: z.record(z.string(), properties).default({}),
});

export const mapSchema = z.object({
  orientation: z
    .literal("orthogonal", {
      error: ({ input }) =>
        `only orthogonal maps can be read, and this one is ${String(input).slice(0, 20)}. Change it in the map's properties.`,
    })
    .optional(),
  width: count.default(0),
  height: count.default(0),
  tilewidth: side,
  tileheight: side,
  infinite: z.unknown().optional(),
  layers: z.array(z.unknown()),
  tilesets: z.array(z.looseObject({ firstgid: count, source: z.string().optional() })).default([]),
});

export type TiledObject = z.output<typeof objectSchema>;
export type TiledMap = z.output<typeof mapSchema>;
export type Tagged = Partial<Pick<TiledObject, "name" | "type" | "class" | "properties">>;
