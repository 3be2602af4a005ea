import { math, type Point, Vector, type World } from "../../src/world/api.ts";
import { distanceToWay } from "../shared/distance-to-way.ts";

/** The lattice's spacing is the idler's radius, but at least this many metres. */
const LEAST_SPACING = 0.2;
/** The search gives up after so many places. */
const MOST_PLACES = 2000;
/** The gap that the idler leaves to the walker's path, in metres. */
const MARGIN = 0.2;
const NEIGHBOURS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
  [1, 1],
  [-1, 1],
  [-1, -1],
  [1, -1],
];

/** A place that is taken, with the radius of the body there. */
export type Disc = [x: number, y: number, radius: number];

/**
 * The nearest place in which an idler is off a walker's path, and that it can reach without coming nearer to the
 * walker. It is found by a flood over a lattice whose points are nudged off the walls, so narrow passages have some too.
 */
export function findPassingPlace(
  { components: { Body, Position }, floor }: World,
  idler: number,
  walker: number,
  way: readonly Point[],
  taken: readonly Disc[],
): Point | undefined {
  const [x, y, radius] = [Position.x[idler], Position.y[idler], Body.radius[idler]];
  const spacing = Math.max(LEAST_SPACING, radius);
  const toWalker = (x: number, y: number): number => math.hypot(x - Position.x[walker], y - Position.y[walker]);
  const [from, to] = [new Vector(), new Vector()];
  const keyOf = (column: number, row: number): number => column * 2 * MOST_PLACES + row;
  const seen = new Set([keyOf(0, 0)]);
  const places = [{ column: 0, row: 0, x, y }];
  for (let i = 0; i < places.length && i < MOST_PLACES; i++) {
    const place = places[i];
    const isOff = distanceToWay([place.x, place.y], way) > radius + Body.radius[walker] + MARGIN;
    if (isOff && taken.every(([x, y, other]) => math.hypot(x - place.x, y - place.y) > radius + other + MARGIN / 2))
      return [place.x, place.y];
    for (const [right, up] of NEIGHBOURS) {
      const [column, row] = [place.column + right, place.row + up];
      if (seen.has(keyOf(column, row))) continue;
      if (!floor.pushClear(to.set(x + column * spacing, y + row * spacing), radius)) continue;
      if (toWalker(to.x, to.y) < toWalker(x, y) || !floor.isClear(from.set(place.x, place.y), to, 0.8 * radius))
        continue;
      seen.add(keyOf(column, row));
      places.push({ column, row, x: to.x, y: to.y });
    }
  }
  return undefined;
}
