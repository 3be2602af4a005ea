// Segments are packed four numbers each (x0, y0, x1, y1) and named by their index.

/** No coordinate is further from 0 than this. */
export const FURTHEST = 1e9;

export type Point = [x: number, y: number];

/** A point that a function reads and overwrites, so that hot code allocates nothing. */
export class Vector {
  x = Number.NaN;
  y = Number.NaN;

  set(x: number, y: number): this {
    this.x = x;
    this.y = y;
    return this;
  }
}

export interface Bounds {
  left: number;
  bottom: number;
  right: number;
  top: number;
}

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

/** The longer side. */
export function spanOf({ left, bottom, right, top }: Bounds): number {
  return Math.max(right - left, top - bottom);
}

/** The packed segments of a polyline, without those of no length. */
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

/** A segment's part of the winding number at `point`: +1 or -1 if it passes to the right of it. */
export function windingOfSegment(segments: Float64Array, index: number, point: Vector): number {
  const y0 = segments[4 * index + 1] - point.y;
  const y1 = segments[4 * index + 3] - point.y;
  if (y0 > 0 === y1 > 0) return 0;
  const side = (segments[4 * index] - point.x) * y1 - y0 * (segments[4 * index + 2] - point.x);
  if (y1 > 0) return side > 0 ? 1 : 0;
  return side < 0 ? -1 : 0;
}
