// From a draft's untidy polygons to a floor.
import { InputError } from "../../engine/errors.ts";
import { difference, tidy } from "../../geometry/clipping.ts";
import { findCrossing } from "../../geometry/polygon-faults.ts";
import { areaOf, type Polygon, signedArea } from "../../geometry/polygons.ts";
import type { Point } from "../../geometry/segments.ts";
import { some } from "../formats/text.ts";
import type { Draft } from "./draft.ts";

/** In metres: a part of the floor that is narrower on average is a sliver. */
const SLIVER = 0.02;
/** In metres: a solid that is thinner would be lost in rounding, so it becomes a wall. */
const HAIR = 0.0002;

export const tidyPoint = ([x, y]: Readonly<Point>): Point => [tidy(x), tidy(y)];
export const showPoint = (point: Readonly<Point>): string => `[${tidyPoint(point).join(", ")}]`;

const apart = (a: Point, b: Point): number => Math.sqrt((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]));
const lengthOf = (ring: Point[]): number =>
  ring.reduce((sum, point, i) => sum + apart(point, ring.at(i - 1) as Point), 0);
const withoutRepeats = (line: Point[]): Point[] => line.filter((point, i) => i === 0 || apart(point, line[i - 1]) > 0);

/** The floor's parts, the largest first, and its walls. Each kind of repair leaves a note with its first place. */
export function repair(draft: Draft): { floor: Polygon[]; walls: Point[][] } {
  const note = (places: Point[], one: string, many: string): void => {
    if (places.length > 0)
      draft.notes.push(
        `${some(places.length, one, many)}, ${places.length > 1 ? "the first " : ""}at ${showPoint(places[0])}.`,
      );
  };
  const rings = [...draft.walkable, ...draft.solids].flat();
  const knots = rings.map((ring) => findCrossing([ring])).filter((place) => place !== undefined);
  note(
    knots,
    "outline crosses itself and counts with all its loops",
    "outlines cross themselves and count with all their loops",
  );

  const solidRings = [
    ...draft.solids.map(([outline]) => outline),
    ...draft.walkable.flatMap((polygon) => polygon.slice(1)),
  ];
  const isHair = (ring: Point[]): boolean =>
    Math.abs(signedArea(ring)) < (HAIR * lengthOf(ring)) / 2 && !findCrossing([ring]);
  const hairs = [
    ...solidRings.filter(isHair),
    ...[...solidRings.filter((ring) => !isHair(ring)), ...draft.walkable.map(([outline]) => outline)].flatMap(spikesOf),
  ];
  note(
    hairs.map(([start]) => start),
    "obstacle or spike of no thickness became a wall",
    "obstacles or spikes of no thickness became walls",
  );

  const parts = difference(draft.walkable, draft.solids).map((polygon) => ({ polygon, area: areaOf([polygon]) }));
  const isSliver = ({ polygon, area }: (typeof parts)[number]): boolean => area < (SLIVER * lengthOf(polygon[0])) / 2;
  const floor = parts
    .filter((part) => !isSliver(part))
    .sort((a, b) => b.area - a.area)
    .map(({ polygon }) => polygon);
  if (floor.length === 0)
    throw new InputError("it has no floor: nothing is walkable, or all of it is solid. Check what it marks as each.");
  note(
    parts.filter(isSliver).map(({ polygon }) => polygon[0][0]),
    "sliver of floor was left out",
    "slivers of floor were left out",
  );
  note(
    floor.slice(1).map((polygon) => polygon[0][0]),
    "part of the floor is cut off from the largest",
    "parts of the floor are cut off from the largest",
  );
  const walls = [...draft.walls, ...hairs].map((wall) => withoutRepeats(wall.map(tidyPoint)));
  draft.skip("wall of no length", walls.filter((wall) => wall.length < 2).length);
  return { floor, walls: walls.filter((wall) => wall.length >= 2) };
}

/** Where a ring goes out and comes back along the same line. */
function spikesOf(ring: Point[]): Point[][] {
  const corners = ring.filter((point, i) => apart(point, ring.at(i - 1) as Point) > HAIR);
  return corners.flatMap((tip, i) => {
    const [near, far] = [corners.at(i - 1) as Point, corners[(i + 1) % corners.length]].sort(
      (a, b) => apart(a, tip) - apart(b, tip),
    );
    const isFolded =
      apart(near, far) < apart(tip, far) && 2 * Math.abs(signedArea([tip, near, far])) < HAIR * apart(tip, far);
    return isFolded && apart(near, tip) > SLIVER ? [[near, tip]] : [];
  });
}
