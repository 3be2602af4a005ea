// Finds the walkable area in well-known text (WKT).
import { InputError } from "../engine/errors.ts";
import { WIDEST_FLOOR } from "../engine/limits.ts";
import { difference, intersection } from "./clipping.ts";
import { areaOf, type Polygon } from "./polygons.ts";
import { boundsOf, spanOf } from "./segments.ts";
import { parseWkt, type Wkt } from "./wkt.ts";

/**
 * Splits a geometry into its parts, of which the first is the walkable area. JuPedSim's converter writes a collection
 * of collections: the walkable area, then the exits, distributions, waypoints and journeys that lie on it. Any other
 * geometry is one part.
 */
export function partsOfWkt(wkt: Wkt): Wkt[] {
  const [floor, ...others] = wkt.collections ?? [];
  if (others.length < 2 || others.length > 4) return [wkt];
  const places = others.flatMap(({ polygons }) => polygons);
  return areaOf(intersection(floor.polygons, places)) > areaOf(places) / 2 ? [floor, ...others] : [wkt];
}

/** Reads the walkable area of a WKT text, as repaired and united polygons. It throws if that is empty or too wide. */
export function areaOfWkt(text: string): Polygon[] {
  const wkt = parseWkt(text);
  const span = spanOf(boundsOf(wkt.polygons.flat(2)));
  if (span > WIDEST_FLOOR)
    throw new InputError(`it is ${span} m across, and the limit is ${WIDEST_FLOOR} m. Give coordinates in metres.`);
  const polygons = difference(partsOfWkt(wkt)[0].polygons);
  if (polygons.length === 0) throw new InputError("it has no area. Give a POLYGON with three corners or more.");
  return polygons;
}
