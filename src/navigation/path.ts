import { hypot } from "../engine/math.ts";
import type { Floor } from "../geometry/floor.ts";
import { type Point, Vector } from "../geometry/segments.ts";
import type { Way } from "./way.ts";

/** A body within this many radii of a corner has reached it. */
const AT_CORNER = 1;
/** A body passes a corner only if the line to the next stop clears the walls by this many radii. */
const CLEARANCE_TO_CUT = 0.8;
/** A body has lost its path when the line to its aim clears the walls by less than this many radii. */
const CLEARANCE_TO_KEEP = 0.3;
/** A body within this many metres of a corner passes it, whatever lies beyond. */
const ON_CORNER = 0.03;

/** The path that one agent follows. It is plain data, since snapshots hold it. */
export interface Path {
  /** The start, the corners and the end, each as x, y and the cost to go from there. Empty if there is no path. */
  stops: number[];
  /** The index in `stops` of the stop that the agent aims at. */
  next: number;
  /** The goal that the path was planned for. The last stop may since have moved on with the goal. */
  plannedX: number;
  plannedY: number;
  /** The `Fixtures.revision` of the floor that the path was planned on. */
  revision: number;
}

/** The numbers that one stop takes in `Path.stops`. */
export const STOP_STRIDE = 3;

/** Packs points as `Path.stops`. Entry 2 of the result is the cost of the whole path. */
export function stopsOf(points: readonly Point[], cost: (from: Vector, to: Vector) => number): number[] {
  const stops: number[] = [];
  for (const point of points) stops.push(point[0], point[1], 0);
  for (let at = stops.length - 2 * STOP_STRIDE; at >= 0; at -= STOP_STRIDE) {
    stops[at + 2] = stops[at + STOP_STRIDE + 2] + cost(stopAt(stops, at, here), stopAt(stops, at + STOP_STRIDE, there));
  }
  return stops;
}

const here = new Vector();
const there = new Vector();

/** Writes the position of the stop at index `at` to `out`, and returns `out`. */
export function stopAt(stops: readonly number[], at: number, out: Vector): Vector {
  return out.set(stops[at], stops[at + 1]);
}

/**
 * Advances along a path, and fills in `way.aim` and `way.costToGo`. A body has passed a corner when it is at it, or so
 * far round it that the line to the next stop no longer bends there. With `check`, it returns false if a wall now hides
 * the aim.
 */
export function followPath(path: Path, way: Way, floor: Floor, check: boolean): boolean {
  const { stops } = path;
  const { from, radius } = way;
  for (; path.next + STOP_STRIDE < stops.length; path.next += STOP_STRIDE) {
    const at = path.next;
    const [x, y] = [stops[at], stops[at + 1]];
    const outX = stops[at + STOP_STRIDE] - x;
    const outY = stops[at + STOP_STRIDE + 1] - y;
    const planned = (x - stops[at - STOP_STRIDE]) * outY - (y - stops[at - STOP_STRIDE + 1]) * outX;
    const left = (x - from.x) * outY - (y - from.y) * outX;
    const distance = hypot(x - from.x, y - from.y);
    if (distance < ON_CORNER) continue;
    const isPast = planned * left <= 0 || (from.x - x) * outX + (from.y - y) * outY > 0;
    if (distance > AT_CORNER * radius && !isPast) break;
    if (!floor.isClear(from, stopAt(stops, at + STOP_STRIDE, there), CLEARANCE_TO_CUT * radius)) break;
  }
  stopAt(stops, path.next, way.aim);
  way.costToGo = stops[path.next + 2];
  return !check || floor.isClear(from, way.aim, CLEARANCE_TO_KEEP * radius);
}
