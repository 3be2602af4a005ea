// Lays out a squad round a point, and gives each of its units a slot.
import { greatest, least, mean } from "d3-array";
import { cos, hypot, sin } from "../engine/math.ts";
import { type Point, Vector } from "../geometry/segments.ts";
import { assignSlots } from "./assignment.ts";
import { lengthOf, type Reach } from "./reach.ts";
import { floodSlots, placeSlot, roomFor, TakenSlots } from "./slots.ts";

export const FORMATIONS = ["blob", "line", "grid", "keep"] as const;

/** By default the gap between two bodies in a formation is one radius, and at least this many metres. */
const SMALLEST_GAP = 0.3;
/** In a blob, a unit that is smaller than the largest by this factor gets its slot on a finer lattice. */
const SIZE_CLASS = 2;

/** How a squad is to stand. */
export interface Layout {
  formation: (typeof FORMATIONS)[number];
  /** The metres between the centres of neighbours. It is raised to the width of the largest body. */
  spacing?: number | undefined;
  /** The direction that a line or a grid faces, in radians. By default it is the one in which the squad arrives. */
  heading?: number | undefined;
}

/**
 * A slot for each unit round a point, where `units` holds what each can reach from where it stands. Units that walls
 * keep apart form squads of their own. `reachOf` gives the same as `units` for any place.
 */
export function formUp(
  units: readonly Reach[],
  point: Point,
  layout: Layout,
  reachOf: (from: Point, radius: number) => Reach,
): Point[] {
  const spacingOf = (radius: number): number =>
    Math.max(2 * radius, layout.spacing ?? 2 * radius + Math.max(radius, SMALLEST_GAP));
  const slots = new Map<Reach, Point>();
  let left = units.toSorted((a, b) => b.radius - a.radius);
  if (left.length === 0) return [];
  const taken = new TakenSlots(spacingOf(left[0].radius) / 2);
  const wanted = new Vector().set(...reachOf(point, left[0].radius).start);
  for (; left.length > 0; left = left.filter((unit) => !slots.has(unit))) {
    const [largest] = left;
    const centre = largest.nearest(point) ?? largest.start;
    const there = new Vector().set(...centre);
    const isCutOff = !largest.includes(wanted);
    const joins = (unit: Reach): boolean =>
      (layout.formation !== "blob" || SIZE_CLASS * unit.radius >= largest.radius) &&
      unit.includes(there) &&
      !(isCutOff && unit.includes(wanted));
    const squad = left.filter((unit) => unit === largest || joins(unit));
    const places = formSquad(squad, reachOf(centre, largest.radius), layout, spacingOf(largest.radius), taken);
    for (const [index, unit] of squad.entries()) slots.set(unit, places[index]);
  }
  return units.map((unit) => slots.get(unit) ?? point);
}

/** The slots of units that can all reach the start of `site`, in the order of the units. */
function formSquad(squad: Reach[], site: Reach, layout: Layout, spacing: number, taken: TakenSlots): Point[] {
  const starts = squad.map(({ start }) => start);
  const middle = middleOf(starts);
  const guide = least(squad, ({ start }) => lengthOf([start, middle])) ?? squad[0];
  const path = guide.pathTo(site.start) ?? [guide.start, site.start];
  const spread = lengthOf([middle, greatest(starts, (start) => lengthOf([start, middle])) ?? middle]);
  const leaving = directionAlong(path, spread + spacing);
  const [backX, backY] = directionAlong(path.toReversed(), (spacing * Math.sqrt(squad.length)) / 2);
  const arriving: Point = [-backX, -backY];
  const ahead: Point = layout.heading === undefined ? arriving : [cos(layout.heading), sin(layout.heading)];

  const keepsShape = layout.formation === "keep";
  const offsets = keepsShape
    ? starts.map(([x, y]): Point => [x - middle[0], y - middle[1]])
    : ranksOf(layout.formation, squad.length).map(([along, across]) =>
        turned([spacing * along, spacing * across], ahead),
      );
  const placed = offsets.map(([x, y], index) => {
    const slot = placeSlot(site, [site.start[0] + x, site.start[1] + y], spacing);
    const room = keepsShape ? squad[index].radius : roomFor(site.radius, spacing);
    return slot && taken.take(slot, room) ? slot : undefined;
  });
  const slots = keepsShape ? [] : placed.filter((slot) => slot !== undefined);
  const open = [...squad.keys()].filter((index) => !(keepsShape && placed[index]));
  for (const slot of floodSlots(site, open.length - slots.length, spacing, ahead, taken)) slots.push(slot);
  // With too little floor, those who are left over share the outermost slots.
  for (let spare = slots.length - 1; slots.length < open.length; spare--) slots.push(slots[spare] ?? site.start);

  // The squad turns with its path, so those who set off first go furthest in.
  const choices = assignSlots(
    open.map((index) => turned(starts[index], [leaving[0], -leaving[1]])),
    slots.map((slot) => turned(slot, [arriving[0], -arriving[1]])),
  );
  const result = keepsShape ? placed : [];
  for (const [at, index] of open.entries()) result[index] = slots[choices[at]];
  return result.map((slot) => slot ?? site.start);
}

/** The places of a line or a grid, in spacings ahead of its centre and to the left of it. A blob has none. */
function ranksOf(formation: Layout["formation"], count: number): Point[] {
  if (formation === "blob") return [];
  const files = formation === "line" ? count : Math.ceil(Math.sqrt(count));
  const ranks = Math.ceil(count / files);
  return Array.from({ length: count }, (_, index) => {
    const rank = Math.floor(index / files);
    const abreast = Math.min(files, count - rank * files);
    return [(ranks - 1) / 2 - rank, (index % files) - (abreast - 1) / 2];
  });
}

function middleOf(points: readonly Point[]): Point {
  return [mean(points, ([x]) => x) ?? 0, mean(points, ([, y]) => y) ?? 0];
}

/** A point, turned about the origin by the angle of a unit vector. */
function turned([x, y]: Point, [cos, sin]: Point): Point {
  return [x * cos - y * sin, x * sin + y * cos];
}

/** The unit vector from a path's start to the point that is so many metres along it, or to its end. */
function directionAlong(path: readonly Point[], metres: number): Point {
  let [x, y] = [0, 0];
  for (let i = 1, left = metres; i < path.length && left > 0; i++) {
    const [dx, dy] = [path[i][0] - path[i - 1][0], path[i][1] - path[i - 1][1]];
    const share = Math.min(1, left / hypot(dx, dy));
    [x, y, left] = [x + share * dx, y + share * dy, left - hypot(dx, dy)];
  }
  const length = hypot(x, y);
  return length > 0 ? [x / length, y / length] : [1, 0];
}
