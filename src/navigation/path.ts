import { hypot } from "../engine/math.ts";
import type { Floor } from "../geometry/floor.ts";
import { type Point, Vector } from "../geometry/segments.ts";
import type { Way } from "./way.ts";

/** In radii: a body is at a corner within this; it cuts one if it then clears the walls by that... */
const AT_CORNER = 1;
const CLEARANCE_TO_CUT = 0.8;
/** ...and it has lost its way when the line to its aim clears them by less than this. */
const CLEARANCE_TO_KEEP = 0.3;
/** Metres within which a corner is passed whatever lies beyond. */
const ON_CORNER = 0.03;

/** One agent's own way. It is plain data, since snapshots hold it. */
export interface Path {
  /** The start, the corners and the end: x, y, and the cost from there to the end. Empty if there is no way. */
  stops: number[];
  /** Where in `stops` the aim is. */
  next: number;
  /** The end that it was planned for. The last stop may have moved on with its goal. */
  plannedX: number;
  plannedY: number;
  /** The `Navigation.revision` that it was planned in. */
  revision: number;
}

export const STOP_STRIDE = 3;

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

export function stopAt(stops: readonly number[], at: number, out: Vector): Vector {
  return out.set(stops[at], stops[at + 1]);
}

/**
 * Fills in the way's aim. A corner is done with when the body is at it, or so far round it that the line
 * to the next stop no longer bends there. With `check`, returns false if a wall now hides the aim.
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
