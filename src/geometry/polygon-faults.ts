import { ON_EDGE, type Region } from "./region.ts";
import { SegmentTree } from "./segment-tree.ts";
import { type Point, segmentsOf, Vector } from "./segments.ts";

/** What is wrong with a polygon, and a point near the fault. */
export interface PolygonFault {
  kind: "crossing" | "no area" | "stray hole";
  near: Point;
}

/** Finds why a polygon has no clear inside, or returns undefined if it is valid. Rings may touch, but not cross. */
export function findPolygonFault(polygon: Region): PolygonFault | undefined {
  const crossing = findCrossing(polygon.rings);
  if (crossing) return { kind: "crossing", near: crossing };
  const stray = findStrayCorner(polygon.rings);
  if (stray) return { kind: "stray hole", near: stray };
  return polygon.area > 1e-9 ? undefined : { kind: "no area", near: polygon.rings[0][0] };
}

/** Finds a corner of a hole that lies outside the outline. */
function findStrayCorner([outline, ...holes]: readonly Point[][]): Point | undefined {
  if (holes.length === 0) return undefined;
  const tree = new SegmentTree(segmentsOf(outline, true));
  const ones = new Uint8Array(tree.found.length).fill(1);
  const point = new Vector();
  return holes
    .flat()
    .find(([x, y]) => tree.winding(point.set(x, y), ones) <= 0 && tree.distance(point, ON_EDGE) === ON_EDGE);
}

/** Finds a point where two edges of these rings cross, or returns undefined. Edges that only touch do not count. */
export function findCrossing(rings: readonly Point[][]): Point | undefined {
  const tree = new SegmentTree(rings.flatMap((ring) => segmentsOf(ring, true)));
  const { segments } = tree;
  const [a, b] = [new Vector(), new Vector()];
  for (let edge = 0; edge < segments.length / 4; edge++) {
    a.set(segments[4 * edge], segments[4 * edge + 1]);
    b.set(segments[4 * edge + 2], segments[4 * edge + 3]);
    for (let i = 0, count = tree.along(a, b, 0); i < count; i++) {
      const other = tree.found[i];
      if (other <= edge) continue;
      const x0 = segments[4 * other];
      const y0 = segments[4 * other + 1];
      const x1 = segments[4 * other + 2];
      const y1 = segments[4 * other + 3];
      const determinant = (b.x - a.x) * (y1 - y0) - (b.y - a.y) * (x1 - x0);
      if (Math.abs(determinant) < 1e-12) continue;
      const t = ((x0 - a.x) * (y1 - y0) - (y0 - a.y) * (x1 - x0)) / determinant;
      const u = ((x0 - a.x) * (b.y - a.y) - (y0 - a.y) * (b.x - a.x)) / determinant;
      if (Math.min(t, u) > 1e-6 && Math.max(t, u) < 1 - 1e-6) return [a.x + t * (b.x - a.x), a.y + t * (b.y - a.y)];
    }
  }
  return undefined;
}
