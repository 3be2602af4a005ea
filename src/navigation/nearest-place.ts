import { clamp, hypot } from "../engine/math.ts";
import type { Floor } from "../geometry/floor.ts";
import { type Point, Vector } from "../geometry/segments.ts";

/** A place that is found keeps this many metres more than the radius from the walls, which outlasts rounding. */
const SPARE = 0.0002;
/** Of two places that are equally near, the one nearer to `side` wins. Its distance from there has this weight. */
const TIE_BREAK = 1e-6;

/** What narrows the search of `nearestPlace`. */
export interface PlaceSearch {
  /** Whether a place will do, such as whether it can be reached. It must be the same throughout a connected area. */
  accepts?: (place: Vector) => boolean;
  /** How far from the point to look, in metres. */
  within?: number;
  /** The side to prefer, as when the point is on a thin wall. */
  side?: Readonly<Point>;
}

/** A line with a unit direction, or a circle: a part of the outline of the band along a wall. */
type Line = { x: number; y: number; alongX: number; alongY: number; length: number };
type Band = { lines: Line[]; centres: Point[] };

/**
 * The place nearest to a point where a body of this radius fits, or undefined if there is none.
 *
 * The body's centre must stay out of a band along each wall, whose outline is two lines and two circles. So unless the
 * point itself is free, the answer is the nearest point on one of those, or a point where two of them cross.
 */
export function nearestPlace(
  floor: Floor,
  point: Readonly<Point>,
  radius: number,
  { accepts, within = Infinity, side = point }: PlaceSearch = {},
): Point | undefined {
  const { walls } = floor;
  const centre = new Vector().set(...point);
  const isGood = (place: Vector): boolean => floor.fits(place, radius) && (!accepts || accepts(place));
  if (isGood(centre)) return [...point];

  const width = radius + SPARE;
  const spot = new Vector();
  let best: Point | undefined;
  let least = within;
  const consider = (x: number, y: number): void => {
    const score = hypot(x - centre.x, y - centre.y) + TIE_BREAK * hypot(x - side[0], y - side[1]);
    if (!(score < least) || !isGood(spot.set(x, y))) return;
    best = [x, y];
    least = score;
  };
  const { left, bottom, right, top } = floor.outline.bounds;
  const furthest = hypot(Math.max(centre.x - left, right - centre.x), Math.max(centre.y - bottom, top - centre.y));
  const bands = new Map<number, Band>();
  const [start, end] = [new Vector(), new Vector()];
  for (let range = Math.min(4 * width, within + width), done = -1; ; done = range, range *= 2) {
    const near = Array.from(walls.found.subarray(0, walls.along(centre, centre, range)), (wall) => {
      return { wall, distance: walls.distanceTo(wall, centre) };
    });
    for (const { wall, distance } of near.sort((a, b) => a.distance - b.distance || a.wall - b.wall)) {
      if (distance <= done) continue;
      if (distance > range || distance - width > least) break;
      const [x0, y0, x1, y1] = walls.segments.subarray(4 * wall, 4 * wall + 4);
      const band = bandAlong(x0, y0, x1, y1, width);
      projections(band, centre, width, consider);
      const count = walls.along(start.set(x0, y0), end.set(x1, y1), 2 * width);
      for (const other of walls.found.slice(0, count)) {
        const earlier = bands.get(other);
        if (earlier) crossings(band, earlier, width, consider);
      }
      bands.set(wall, band);
    }
    if (range >= Math.min(least + width, furthest)) return best;
  }
}

type Visit = (x: number, y: number) => void;

function bandAlong(x0: number, y0: number, x1: number, y1: number, width: number): Band {
  const length = hypot(x1 - x0, y1 - y0);
  const [alongX, alongY] = [(x1 - x0) / length, (y1 - y0) / length];
  return {
    lines: [width, -width].map((off) => ({ x: x0 - off * alongY, y: y0 + off * alongX, alongX, alongY, length })),
    centres: [
      [x0, y0],
      [x1, y1],
    ],
  };
}

/** Visits the point of each part of a band's outline that is nearest to `from`. */
function projections({ lines, centres }: Band, from: Vector, width: number, visit: Visit): void {
  for (const { x, y, alongX, alongY, length } of lines) {
    const along = clamp((from.x - x) * alongX + (from.y - y) * alongY, 0, length);
    visit(x + along * alongX, y + along * alongY);
  }
  for (const [x, y] of centres) {
    const scale = width / hypot(from.x - x, from.y - y);
    if (scale < Infinity) visit(x + scale * (from.x - x), y + scale * (from.y - y));
  }
}

/** Visits the points where the lines and circles of two bands cross. */
function crossings(one: Band, other: Band, width: number, visit: Visit): void {
  for (const a of one.lines) {
    for (const b of other.lines) {
      const along = ((b.x - a.x) * b.alongY - (b.y - a.y) * b.alongX) / (a.alongX * b.alongY - a.alongY * b.alongX);
      if (along >= 0 && along <= a.length) visit(a.x + along * a.alongX, a.y + along * a.alongY);
    }
    for (const centre of other.centres) crossCircle(a, centre, width, visit);
  }
  for (const centre of one.centres) {
    for (const line of other.lines) crossCircle(line, centre, width, visit);
    for (const [x, y] of other.centres) {
      // Two circles of one size cross on the line that runs midway between them.
      const [dx, dy] = [x - centre[0], y - centre[1]];
      const apart = hypot(dx, dy);
      const midway = { x: x - dx / 2, y: y - dy / 2, alongX: -dy / apart, alongY: dx / apart };
      if (apart > 0) crossCircle(midway, centre, width, visit);
    }
  }
}

function crossCircle(
  { x, y, alongX, alongY }: Omit<Line, "length">,
  centre: Point,
  radius: number,
  visit: Visit,
): void {
  const foot = (centre[0] - x) * alongX + (centre[1] - y) * alongY;
  const off = (centre[0] - x) * alongY - (centre[1] - y) * alongX;
  if (Math.abs(off) > radius) return;
  const half = Math.sqrt(radius * radius - off * off);
  for (const along of [foot - half, foot + half]) visit(x + along * alongX, y + along * alongY);
}
