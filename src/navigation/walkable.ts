// The floor less a band along its walls, as rings, with Clipper2.
import { Clipper, EndType, FillRule, JoinType, type Path64 } from "clipper2-ts";
import type { Floor } from "../geometry/floor.ts";
import type { Point } from "../geometry/segments.ts";
import { findGapBarriers } from "./gap-barriers.ts";

/** Clipper's integer units in a metre. A unit is a millimetre. */
const SCALE = 1000;
/**
 * The width of the band along the walls, in radii. With its longest mitre and the straightening it stays under one
 * radius, so it closes no gap that the body fits. Gap barriers close the gaps that are too narrow.
 */
const BAND = 0.55;
/** How far simplifying may move a wall, in radii. */
const STRAIGHTENING = 0.19;
/** The longest mitre at a corner, in band widths. */
const MITRE = 1.45;
/** Half a gap barrier's thickness, in millimetres. */
const BARRIER_HALF_WIDTH = 2;

const pathOf = (points: readonly Point[]): Path64 =>
  points.map(([x, y]) => ({ x: Math.round(x * SCALE), y: Math.round(y * SCALE) }));

/**
 * The boundary of the ground that a mesh covers, for a body of this radius. Outlines run anticlockwise and holes
 * clockwise. `trim` narrows the band along the walls by that many millimetres.
 */
export function walkableRings(floor: Floor, radius: number, trim: number): Point[][] {
  const band = (lines: Path64[], ends: EndType): Path64[] =>
    Clipper.inflatePaths(
      lines.map((line) => Clipper.ramerDouglasPeucker(line, STRAIGHTENING * radius * SCALE)),
      BAND * radius * SCALE - trim,
      JoinType.Miter,
      ends,
      MITRE,
    );
  const outline = floor.outline.rings.map(pathOf);
  const solids = floor.obstacles.flatMap(({ rings }) => rings.map(pathOf));
  const { segments } = findGapBarriers(floor, radius);
  const gapBarriers = Array.from({ length: segments.length / 4 }, (_, barrier) =>
    pathOf([0, 2].map((end) => [segments[4 * barrier + end], segments[4 * barrier + end + 1]])),
  );
  const barred = [
    ...solids,
    ...band([...outline, ...solids], EndType.Joined),
    ...band(floor.polylines.map(pathOf), EndType.Square),
    ...Clipper.inflatePaths(gapBarriers, BARRIER_HALF_WIDTH, JoinType.Miter, EndType.Square),
  ];
  return Clipper.difference(outline, barred, FillRule.NonZero).map((ring) =>
    ring.map(({ x, y }) => [x / SCALE, y / SCALE]),
  );
}
