// A scene in which simulated people enter where and when the recorded ones did, and make for where those left.
import { group } from "d3-array";
import { tidy } from "../../geometry/clipping.ts";
import type { Floor } from "../../geometry/floor.ts";
import { type Bounds, boundsOf, type Point, Vector } from "../../geometry/segments.ts";
import { compileFloor } from "../../scene/compile.ts";
import type { Scene } from "../../scene/schema.ts";
import type { Origin } from "../../world/origin.ts";
import { shapeOf } from "../../world/shapes.ts";
import type { Shape } from "../../world/values.ts";
import type { Recording, Track } from "./recording.ts";

/** In metres: last places this near share an exit, and an exit reaches so far beyond them. */
const LINK = 1;
const EXIT_MARGIN = 0.2;
const MOST_EXITS = 12;
/** Room round a recording that has no plan, in metres. */
const FLOOR_MARGIN = 1;
/** In metres. Heads sway over walls, so a position counts as on the floor if it is this near. */
const SWAY = 0.2;
const LEAST_SHARE_ON_FLOOR = 0.98;
/** An empty start of over so many seconds is left out. */
const LONGEST_LEAD = 30;

/** The recording's time at a scene's time 0. */
export const zeroOf = ({ start }: Recording): number => (start < 0 || start > LONGEST_LEAD ? start : 0);

const rectAround = ({ left, bottom, right, top }: Bounds, margin: number): Shape => ({
  rect: [
    [tidy(left - margin), tidy(bottom - margin)],
    [tidy(right + margin), tidy(top + margin)],
  ],
});

/** Its own plan, or else open ground. */
export function groundOf({ floor, bounds }: Recording): Scene {
  return { version: 1, floor: floor ? shapeOf(floor) : rectAround(bounds, FLOOR_MARGIN) };
}

/** Whether nearly all of it takes place on this scene's floor. */
export function liesOn({ tracks }: Recording, scene: Scene): boolean {
  const { floor, origin } = compileFloor(scene);
  const point = new Vector();
  const samples = tracks
    .filter((_, index) => index % Math.ceil(tracks.length / 500) === 0)
    .flatMap(({ x, y }) =>
      [0, 0.25, 0.5, 0.75, 1]
        .map((share) => Math.round(share * (x.length - 1)))
        .map((row) => {
          point.set(...origin.toWorld([x[row], y[row]]));
          return floor.contains(point) || floor.walls.distance(point, SWAY) < SWAY;
        }),
    );
  return samples.filter(Boolean).length >= LEAST_SHARE_ON_FLOOR * samples.length;
}

/** On the floor of `ground`, with its measuring places. */
export function reenact(recording: Recording, ground: Scene): Scene {
  const { floor, origin } = compileFloor(ground);
  const walks = recording.tracks.flatMap((track) => walkOf(track, floor, origin) ?? []).sort((a, b) => a.time - b.time);
  const exits = clusters(walks, ({ to }) => to, LINK).map((members, index) => ({ name: `exit-${index + 1}`, members }));
  const { walls, obstacles, measure } = ground;
  return {
    version: 1,
    description: `${recording.tracks.length} recorded people. Under a model, they enter as recorded and find their own way out.`,
    duration: Math.max(3600, Math.ceil(2 * (recording.end - zeroOf(recording)))),
    floor: ground.floor,
    walls,
    obstacles,
    measure,
    targets: Object.fromEntries(
      exits.map(({ name, members }) => [
        name,
        { area: rectAround(boundsOf(members.map(({ to }) => to)), EXIT_MARGIN) },
      ]),
    ),
    crowds: exits.map(({ name, members }) => ({
      name: `to ${name}`,
      positions: members.map(({ from }) => from),
      times: members.map(({ time }) => tidy(time - zeroOf(recording))),
      route: [name],
    })),
  };
}

/** From its first place on the floor to its last. */
function walkOf(
  { time, x, y }: Track,
  floor: Floor,
  origin: Origin,
): { time: number; from: Point; to: Point } | undefined {
  const pointAt = (row: number): Point => [tidy(x[row]), tidy(y[row])];
  const isFree = (_: number, row: number): boolean =>
    floor.fits(new Vector().set(...origin.toWorld(pointAt(row))), 0.01);
  const first = time.findIndex(isFree);
  return first < 0 ? undefined : { time: time[first], from: pointAt(first), to: pointAt(time.findLastIndex(isFree)) };
}

/** Items whose cells touch belong together, in their given order. The cells grow until the clusters are few. */
function clusters<Item>(items: readonly Item[], placeOf: (item: Item) => Point, side: number): Item[][] {
  const cellOf = (item: Item): string =>
    placeOf(item)
      .map((metres) => Math.floor(metres / side) + 0)
      .join();
  const labels = new Map(items.map((item) => [cellOf(item), ""]));
  for (const seed of labels.keys()) {
    for (const stack = [seed]; stack.length > 0; ) {
      const cell = stack.pop() as string;
      if (labels.get(cell) !== "") continue;
      labels.set(cell, seed);
      const [column, row] = cell.split(",").map(Number);
      for (const dx of [-1, 0, 1]) for (const dy of [-1, 0, 1]) stack.push(`${column + dx},${row + dy}`);
    }
  }
  const found = [...group(items, (item) => labels.get(cellOf(item))).values()];
  return found.length > MOST_EXITS ? clusters(items, placeOf, 2 * side) : found;
}
