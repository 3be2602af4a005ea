// Polygons with holes, as plain lists of points.
import { SegmentTree } from "./segment-tree.ts";
import { type Bounds, type Point, segmentsOf, Vector, windingOfSegment } from "./segments.ts";

/** A polygon as a list of rings: the outline, then the holes. A ring need not repeat its first point. */
export type Polygon = Point[][];

/**
 * The area of a ring, which is positive if the ring runs anticlockwise. It is summed relative to the first corner, so
 * that large map coordinates lose no precision.
 */
export function signedArea(ring: readonly Readonly<Point>[]): number {
  let twice = 0;
  for (let i = 1; i < ring.length - 1; i++) {
    const [x, y] = ring[0];
    twice += (ring[i][0] - x) * (ring[i + 1][1] - y) - (ring[i][1] - y) * (ring[i + 1][0] - x);
  }
  return twice / 2;
}

/** Returns the polygon with its outline anticlockwise and its holes clockwise. */
export function oriented(polygon: Polygon): Polygon {
  return polygon.map((ring, index) => (signedArea(ring) > 0 === (index === 0) ? ring : ring.toReversed()));
}

/** The total area of polygons that do not overlap, less their holes. */
export function areaOf(polygons: readonly Polygon[]): number {
  return polygons.flatMap(oriented).reduce((sum, ring) => sum + signedArea(ring), 0);
}

/** The corners of a box, anticlockwise from the lower left. */
export function ringOfBox({ left, bottom, right, top }: Bounds): Point[] {
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}

/** Copies polygons, with each point passed through `move`. */
export function mapPoints(polygons: readonly Polygon[], move: (point: Point) => Point): Polygon[] {
  return polygons.map((rings) => rings.map((ring) => ring.map(move)));
}

/** Makes a function that lists the indices of the rings that enclose a point. */
export function ringsAround(rings: readonly Point[][]): (point: Point) => number[] {
  const edges = rings.map((ring) => segmentsOf(ring, true));
  const owners = edges.flatMap((packed, ring) => new Array<number>(packed.length / 4).fill(ring));
  const tree = new SegmentTree(edges.flat());
  const [from, far] = [new Vector(), new Vector()];
  return ([x, y]) => {
    const windings = new Map<number, number>();
    for (const edge of tree.found.subarray(0, tree.along(from.set(x, y), far.set(tree.right, y), 0))) {
      windings.set(owners[edge], (windings.get(owners[edge]) ?? 0) + windingOfSegment(tree.segments, edge, from));
    }
    return [...windings.keys()].filter((ring) => windings.get(ring) !== 0);
  };
}

/** Sorts rings that do not cross into polygons. Outlines run anticlockwise, and holes clockwise. */
export function nest(rings: readonly Point[][]): Polygon[] {
  const outlines = rings.filter((ring) => signedArea(ring) > 0);
  const holes = rings.filter((ring) => signedArea(ring) < 0);
  if (outlines.length === 1) return [[outlines[0], ...holes]];
  const polygons = outlines.map((outline) => [outline]);
  if (holes.length === 0) return polygons;
  const [areas, around] = [outlines.map(signedArea), ringsAround(outlines)];
  for (const hole of holes) {
    // Just left of an edge lies the floor that the hole is cut from.
    const [[x0, y0], [x1, y1]] = hole;
    const nudge = 1e-6 / (Math.abs(x1 - x0) + Math.abs(y1 - y0));
    const beside: Point = [(x0 + x1) / 2 - (y1 - y0) * nudge, (y0 + y1) / 2 + (x1 - x0) * nudge];
    const [smallest] = around(beside).sort((a, b) => areas[a] - areas[b]);
    polygons[smallest]?.push(hole);
  }
  return polygons;
}
