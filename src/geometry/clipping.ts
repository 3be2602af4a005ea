// Union, difference and repair of polygons, with Clipper2.
import { Clipper64, ClipType, FillRule, type Paths64 } from "clipper2-ts";
import { findCrossing } from "./polygon-faults.ts";
import { nest, oriented, type Polygon } from "./polygons.ts";
import type { Point } from "./segments.ts";

/** Clipper's integer units in a metre. A unit is a tenth of a millimetre. */
const SCALE = 10_000;
/** The most clipping passes. Rounding a crossing can make a new one, which a further pass removes. */
const MOST_PASSES = 4;

/** Rounds metres to a tenth of a millimetre, which is the precision of clipped polygons. It never gives -0. */
export const tidy = (metres: number): number => Math.round(metres * SCALE) / SCALE + 0;

/**
 * The area that lies in any of `kept` and in none of `cut`, as polygons that neither overlap nor cross. The input's
 * rings may have either winding and repeated points, and its holes may overlap. If a ring crosses itself, each of its
 * loops counts as inside.
 */
export function difference(kept: readonly Polygon[], cut: readonly Polygon[] = []): Polygon[] {
  const isOne = kept.length === 1 && cut.length === 0;
  let rings = isOne ? repaired(kept[0]) : clip(ClipType.Difference, kept.flatMap(validRings), cut.flatMap(validRings));
  for (let pass = 1; pass < MOST_PASSES && findCrossing(rings); pass++)
    rings = clip(ClipType.Union, rings, [], FillRule.Positive);
  return nest(rings);
}

/** The area that lies both in any of `some` and in any of `others`. */
export function intersection(some: readonly Polygon[], others: readonly Polygon[]): Polygon[] {
  return nest(clip(ClipType.Intersection, some.flatMap(validRings), others.flatMap(validRings)));
}

/** Rings that wind once round the polygon's inside, and not at all round the rest. */
function validRings(polygon: Polygon): Point[][] {
  return polygon.length === 1 && !findCrossing(polygon) ? oriented(polygon) : repaired(polygon);
}

function repaired([outline, ...holes]: Polygon): Point[][] {
  return clip(
    ClipType.Difference,
    [outline],
    holes.flatMap((hole) => validRings([hole])),
  );
}

function clip(type: ClipType, subject: Point[][], other: Point[][], rule = FillRule.NonZero): Point[][] {
  // Near zero, Clipper's products stay exact without big integers.
  const [left, bottom] = (subject[0]?.[0] ?? [0, 0]).map((metres) => Math.round(metres * SCALE));
  const pathsOf = (rings: Point[][]): Paths64 =>
    rings.map((ring) => ring.map(([x, y]) => ({ x: Math.round(x * SCALE) - left, y: Math.round(y * SCALE) - bottom })));
  const clipper = new Clipper64();
  const result: Paths64 = [];
  clipper.preserveCollinear = false;
  clipper.addSubject(pathsOf(subject));
  clipper.addClip(pathsOf(other));
  clipper.execute(type, rule, result);
  return result.map((path) => path.map(({ x, y }): Point => [(x + left) / SCALE + 0, (y + bottom) / SCALE + 0]));
}
