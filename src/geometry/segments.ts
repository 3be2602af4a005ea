// Segments are packed four numbers each (x0, y0, x1, y1) and named by their index.

/** The largest magnitude that a coordinate in the input may have. */
export const FURTHEST = 1e9;

/** A point of the plan as `[x, y]`, in metres. x runs to the right, and y up the plan. */
export type Point = [x: number, y: number];

/**
 * A mutable point or direction. Geometry functions read and overwrite vectors, so that a loop over agents allocates
 * nothing. Make one in a system's `setup` and reuse it.
 *
 * @example
 * const here = new Vector();
 * const { Position } = world.components;
 * const isInside = world.targets[0].area.contains(here.set(Position.x[agent], Position.y[agent]));
 */
export class Vector {
  /** The coordinate to the right. It is NaN until it is set. */
  x = Number.NaN;
  /** The coordinate up the plan. It is NaN until it is set. */
  y = Number.NaN;

  /** Sets both coordinates, and returns this vector. */
  set(x: number, y: number): this {
    this.x = x;
    this.y = y;
    return this;
  }
}

/** A bounding box along the axes, in metres. */
export interface Bounds {
  /** The least x in the box. */
  left: number;
  /** The least y in the box. */
  bottom: number;
  /** The greatest x in the box. */
  right: number;
  /** The greatest y in the box. */
  top: number;
}

/** The bounding box of some points. With no points, `left` is Infinity and `right` is -Infinity. */
export function boundsOf(points: Iterable<Readonly<Point>>): Bounds {
  const bounds = { left: Infinity, bottom: Infinity, right: -Infinity, top: -Infinity };
  for (const [x, y] of points) {
    bounds.left = Math.min(bounds.left, x);
    bounds.bottom = Math.min(bounds.bottom, y);
    bounds.right = Math.max(bounds.right, x);
    bounds.top = Math.max(bounds.top, y);
  }
  return bounds;
}

/** The length of a box's longer side. */
export function spanOf({ left, bottom, right, top }: Bounds): number {
  return Math.max(right - left, top - bottom);
}

/** Packs the segments of a polyline, leaving out those of no length. `closed` joins the last point to the first. */
export function segmentsOf(points: readonly Point[], closed: boolean): number[] {
  const packed: number[] = [];
  for (let i = closed ? 0 : 1; i < points.length; i++) {
    const [from, to] = [points[(i || points.length) - 1], points[i]];
    if (from[0] !== to[0] || from[1] !== to[1]) packed.push(from[0], from[1], to[0], to[1]);
  }
  return packed;
}

/** The squared distance from `from` to a segment, whose nearest point goes into `out`. */
export function nearestOnSegment(segments: Float64Array, index: number, from: Vector, out: Vector): number {
  const x = segments[4 * index];
  const y = segments[4 * index + 1];
  const alongX = segments[4 * index + 2] - x;
  const alongY = segments[4 * index + 3] - y;
  const share = ((from.x - x) * alongX + (from.y - y) * alongY) / (alongX * alongX + alongY * alongY);
  const t = share > 0 ? Math.min(1, share) : 0;
  out.x = x + t * alongX;
  out.y = y + t * alongY;
  return (from.x - out.x) * (from.x - out.x) + (from.y - out.y) * (from.y - out.y);
}

/** Whether the line from `a` to `b` crosses or touches a segment. */
export function touchesSegment(segments: Float64Array, index: number, a: Vector, b: Vector): boolean {
  const x0 = segments[4 * index] - a.x;
  const y0 = segments[4 * index + 1] - a.y;
  const x1 = segments[4 * index + 2] - a.x;
  const y1 = segments[4 * index + 3] - a.y;
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  if ((dx * y0 - dy * x0) * (dx * y1 - dy * x1) > 0) return false;
  const sideOfA = x0 * y1 - y0 * x1;
  const sideOfB = (x0 - dx) * (y1 - dy) - (y0 - dy) * (x1 - dx);
  if (sideOfA !== 0 || sideOfB !== 0) return sideOfA * sideOfB <= 0;
  // All four points lie on one line: they touch if `a` is on the segment or an end is between a and b.
  return x0 * x1 + y0 * y1 <= 0 || x0 * (x0 - dx) + y0 * (y0 - dy) <= 0 || x1 * (x1 - dx) + y1 * (y1 - dy) <= 0;
}

/**
 * What a segment adds to the winding number at `point`. One that passes to the right of the point adds 1 if it runs up
 * and -1 if it runs down. Any other adds 0.
 */
export function windingOfSegment(segments: Float64Array, index: number, point: Vector): number {
  const y0 = segments[4 * index + 1] - point.y;
  const y1 = segments[4 * index + 3] - point.y;
  if (y0 > 0 === y1 > 0) return 0;
  const side = (segments[4 * index] - point.x) * y1 - y0 * (segments[4 * index + 2] - point.x);
  if (y1 > 0) return side > 0 ? 1 : 0;
  return side < 0 ? -1 : 0;
}

/** The share of the line from `a` to `b`, from 0 to 1, after which it first touches a segment; Infinity if it never does. */
export function shareToSegment(segments: Float64Array, index: number, a: Vector, b: Vector): number {
  const [x0, y0] = [segments[4 * index] - a.x, segments[4 * index + 1] - a.y];
  const [x1, y1] = [segments[4 * index + 2] - a.x, segments[4 * index + 3] - a.y];
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  if (!touchesSegment(segments, index, a, b)) return Infinity;
  const across = dx * (y1 - y0) - dy * (x1 - x0);
  // A line that runs along the segment meets it at the nearer end.
  const share =
    across === 0 ? Math.min(x0 * dx + y0 * dy, x1 * dx + y1 * dy) / (dx * dx + dy * dy) : (x0 * y1 - y0 * x1) / across;
  return share > 0 ? Math.min(1, share) : 0;
}
