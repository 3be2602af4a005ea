// Cuts rings into convex polygons: a constrained Delaunay triangulation, then Hertel and Mehlhorn's merging.
import Constrainautor from "@kninnug/constrainautor";
import Delaunator from "delaunator";
import { hypot } from "../engine/math.ts";
import { SegmentTree } from "../geometry/segment-tree.ts";
import { type Point, segmentsOf, Vector } from "../geometry/segments.ts";

/** Pieces are not merged into a polygon with more corners than this. */
const MOST_CORNERS = 8;
/** A ring's edge is cut into no more pieces than this. */
const MOST_CUTS = 16;
/** An inner point within this many metres of a ring is left out. */
const INNER_MARGIN = 0.01;

/** Convex polygons that share their corners. */
export interface Pieces {
  points: Point[];
  /** Each piece's corners, clockwise, as indices into `points`. */
  polygons: number[][];
}

/** Subdivides a ring so that its points are at most `spacing` metres apart, with at most 16 pieces to an edge. */
export function pointsAlong(ring: readonly Point[], spacing: number): Point[] {
  return ring.flatMap(([x, y], index) => {
    const [nextX, nextY] = ring[(index + 1) % ring.length];
    const cuts = Math.min(MOST_CUTS, Math.ceil(hypot(nextX - x, nextY - y) / spacing));
    return Array.from({ length: cuts }, (_, i): Point => [x + ((nextX - x) * i) / cuts, y + ((nextY - y) * i) / cuts]);
  });
}

/**
 * Cuts the inside of some rings into convex polygons. Those of the `inner` points that lie inside become corners too.
 * It throws if the rings cross each other.
 */
export function convexPieces(rings: readonly Point[][], inner: readonly Point[]): Pieces {
  const outlines = new SegmentTree(rings.flatMap((ring) => segmentsOf(ring, true)));
  const ones = new Uint8Array(outlines.found.length).fill(1);
  const probe = new Vector();
  const isInside = (x: number, y: number): boolean => outlines.winding(probe.set(x, y), ones) > 0;

  const points: Point[] = [];
  const numbers = new Map<string, number>();
  const numberOf = (point: Point): number => {
    const number = numbers.get(point.join()) ?? points.push(point) - 1;
    numbers.set(point.join(), number);
    return number;
  };
  const edges = rings.flatMap((ring) =>
    ring.map(numberOf).map((from, i, all): [number, number] => [from, all[(i + 1) % all.length]]),
  );
  const onRings = points.length;
  if (onRings < 3) return { points, polygons: [] };
  for (const point of inner) {
    if (isInside(...point) && outlines.distance(probe, INNER_MARGIN) === INNER_MARGIN) numberOf(point);
  }

  const mesh = Delaunator.from(points);
  new Constrainautor(mesh, edges).delaunify(true);
  const polygons = Array.from({ length: mesh.triangles.length / 3 }, (_, triangle) => {
    const corners = [...mesh.triangles.subarray(3 * triangle, 3 * triangle + 3)];
    const [a, b, c] = corners.map((corner) => points[corner]);
    const isFlat = turnAt(a, b, c) > -1e-9;
    return !isFlat && isInside((a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3) ? corners : undefined;
  });
  merge(mesh, points, polygons, onRings);
  return { points, polygons: [...new Set(polygons)].filter((polygon) => polygon !== undefined) };
}

/** The cross product of the edges that meet at `b`. It is positive for a turn to the left. */
function turnAt(a: Point, b: Point, c: Point): number {
  return (b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0]);
}

/**
 * Merges triangles across their longest edges first, as long as the pieces stay convex. `polygons` holds each
 * triangle's piece. Pieces at an inner point are not merged, since their edges offer the paths round a penalty area.
 */
function merge(
  mesh: Delaunator<ArrayLike<number>>,
  points: Point[],
  polygons: (number[] | undefined)[],
  onRings: number,
): void {
  const { triangles, halfedges } = mesh;
  const lengthOf = (edge: number): number => {
    const [a, b] = [points[triangles[edge]], points[triangles[halfedges[edge]]]];
    return hypot(a[0] - b[0], a[1] - b[1]);
  };
  const shared = [...halfedges.keys()].filter((edge) => halfedges[edge] > edge);
  const trianglesOf = new Map(polygons.map((polygon, triangle) => [polygon, [triangle]]));
  for (const edge of shared.sort((a, b) => lengthOf(b) - lengthOf(a) || a - b)) {
    const [one, other] = [edge, halfedges[edge]].map((half) => polygons[Math.floor(half / 3)]);
    if (!one || !other || one === other) continue;
    const from = (polygon: number[], first: number): number[] =>
      [...polygon, ...polygon].slice(polygon.indexOf(first)).slice(0, polygon.length - 1);
    const both = [...from(one, triangles[halfedges[edge]]), ...from(other, triangles[edge])];
    const cornerAt = (index: number): Point => points[both[index % both.length]];
    const isConvex = both.every((_, i) => turnAt(cornerAt(i), cornerAt(i + 1), cornerAt(i + 2)) < 1e-9);
    if (!isConvex || both.length > MOST_CORNERS || both.some((corner) => corner >= onRings)) continue;
    const members = [one, other].flatMap((polygon) => trianglesOf.get(polygon) ?? []);
    trianglesOf.set(both, members);
    for (const triangle of members) polygons[triangle] = both;
  }
}
