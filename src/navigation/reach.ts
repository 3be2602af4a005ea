import { hypot } from "../engine/math.ts";
import type { Floor } from "../geometry/floor.ts";
import { type Point, Vector } from "../geometry/segments.ts";
import { nearestPlace } from "./nearest-place.ts";
import { CLASS_WIDTH, type Wayfinder } from "./wayfinder.ts";

/** The length of a polyline, in metres. */
export function lengthOf(points: readonly Point[]): number {
  let length = 0;
  for (let i = 1; i < points.length; i++)
    length += hypot(points[i][0] - points[i - 1][0], points[i][1] - points[i - 1][1]);
  return length;
}

/** Moves a goal that is too near a wall to where the body fits. One that is off the floor or in a tight gap stays. */
export function moveOffWalls(floor: Floor, goal: Vector, radius: number, out: Vector): Vector {
  const fits = floor.pushClear(out.set(goal.x, goal.y), radius + CLASS_WIDTH);
  const isMoved =
    fits && (out.x !== goal.x || out.y !== goal.y) && floor.contains(goal) && !floor.walls.blocks(goal, out);
  return isMoved ? out : out.set(goal.x, goal.y);
}

/** The floor that a body of one radius can walk to from one place. */
export class Reach {
  /** Where the body starts: the place given, or the nearest free one if that is in an obstacle or off the floor. */
  readonly start: Point;
  readonly radius: number;
  /** Whether a path leads to a place where the body fits. */
  readonly includes: (place: Vector) => boolean;
  private readonly floor: Floor;
  private readonly wayfinder: Wayfinder;

  /** Bodies must fit on `floor`, which is the floor as it is now. The wayfinder's lacks what people wait for. */
  constructor(floor: Floor, wayfinder: Wayfinder, from: Readonly<Point>, radius: number) {
    const given = new Vector().set(...from);
    const isFree = (each: Floor): boolean => each.fits(given, radius / 2);
    // A body that is wedged in a wall stays on its own side of it.
    const inSight = floor.contains(given) ? { accepts: (place: Vector) => !floor.walls.blocks(given, place) } : {};
    const freed = (): Point | undefined =>
      nearestPlace(floor, from, radius, { ...inSight, within: 4 * radius }) ?? nearestPlace(floor, from, radius);
    this.start = (isFree(floor) ? undefined : freed()) ?? [...from];
    this.radius = radius;
    this.floor = floor;
    this.wayfinder = wayfinder;
    this.includes = wayfinder.reachFrom(this.start, radius);
  }

  /** The reachable place nearest to a point, or undefined if there is none `within` so many metres. */
  nearest(point: Readonly<Point>, within?: number): Point | undefined {
    return nearestPlace(this.floor, point, this.radius, { accepts: this.includes, side: this.start, within });
  }

  /** The path from the start to a place, with both its ends. It is undefined if there is none. */
  pathTo(place: Readonly<Point>): Point[] | undefined {
    return this.wayfinder.findPath(new Vector().set(...this.start), new Vector().set(...place), this.radius);
  }
}
