// Converts between a scene's shapes and polygons.
import { InputError, show } from "../engine/errors.ts";
import { type Path, problemAt } from "../engine/validate.ts";
import type { Polygon } from "../geometry/polygons.ts";
import { Region } from "../geometry/region.ts";
import type { Point } from "../geometry/segments.ts";
import { writeWkt } from "../geometry/wkt.ts";
import { areaOfWkt } from "../geometry/wkt-area.ts";
import type { Shape } from "./values.ts";

/** The polygons of a shape, in the shape's own coordinates. `path` names the shape in an error. */
export function polygonsOf(shape: Shape, path: Path = []): Polygon[] {
  const copyOf = ([x, y]: Readonly<Point>): Point => [x, y];
  if ("circle" in shape) return Region.circle(copyOf(shape.circle), shape.radius).polygons;
  if ("rect" in shape) return Region.rect(copyOf(shape.rect[0]), copyOf(shape.rect[1])).polygons;
  if ("polygon" in shape) return [[shape.polygon, ...(shape.holes ?? [])].map((ring) => ring.map(copyOf))];
  if ("file" in shape) {
    const cure = "Open the scene with the command line or `readScene`, or make a shape of the file with `importPlan`.";
    throw problemAt([...path, "file"], `${show(shape.file)} cannot be read from here. ${cure}`);
  }
  try {
    return areaOfWkt(shape.wkt);
  } catch (error) {
    throw error instanceof InputError ? problemAt([...path, "wkt"], error.message) : error;
  }
}

/** The shape of some polygons. Several become WKT, since no other shape can have several parts. */
export function shapeOf(polygons: readonly Polygon[]): Shape {
  if (polygons.length > 1) return { wkt: writeWkt(polygons) };
  const [[polygon, ...holes]] = polygons;
  return holes.length > 0 ? { polygon, holes } : { polygon };
}
