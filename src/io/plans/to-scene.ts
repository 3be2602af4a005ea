// From a draft to a scene that runs.
import { InputError, show } from "../../engine/errors.ts";
import { MOST_CORNERS, TOO_MANY_CORNERS, WIDEST_FLOOR } from "../../engine/limits.ts";
import { difference, intersection } from "../../geometry/clipping.ts";
import { Floor } from "../../geometry/floor.ts";
import { areaOf, type Polygon } from "../../geometry/polygons.ts";
import { boundsOf, FURTHEST, type Point, spanOf, Vector } from "../../geometry/segments.ts";
import { originOf } from "../../scene/compile.ts";
import { hasRoom } from "../../scene/compile-crowds.ts";
import type { Scene, SceneCrowd } from "../../scene/schema.ts";
import { shapeOf } from "../../world/shapes.ts";
import { type Shape, UNIT_NAMES } from "../../world/values.ts";
import { MissingOptionError } from "../formats/missing-option.ts";
import type { Draft } from "./draft.ts";
import { repair, showPoint, tidyPoint } from "./repair.ts";

/** In metres. */
const SMALLEST_FLOOR = 1;
const BODY_RADIUS = 0.2;
/** A start area that does not say how many it holds gets so many for each m², up to the most. */
const GUESSED_DENSITY = 0.5;
const MOST_GUESSED = 200;

/** With `isFloor`, a plan that is too small to walk is taken to have another unit. */
export function sceneOfDraft(draft: Draft, isFloor: boolean): Scene {
  checkExtent(draft, isFloor);
  const { floor, walls } = repair(draft);
  const shapes = (what: string, name: string, area: Polygon[]): Shape[] => {
    const polygons = difference(area);
    if (polygons.length === 0) draft.skip(`${what} ${show(name)}, which has no area`);
    return polygons.length === 0 ? [] : [shapeOf(polygons)];
  };
  const targets = [...draft.targets].flatMap(([name, { area, stay }]) =>
    shapes("target", name, area).map((shape) => [name, { area: shape, ...(stay && { stay }) }] as const),
  );
  const areas = [...draft.measuringAreas].flatMap(([name, area]) =>
    shapes("measuring area", name, area).map((shape) => [name, shape] as const),
  );
  const crowds =
    draft.crowds.length === 0
      ? []
      : crowdsOf(
          draft,
          floor,
          walls,
          targets.map(([name]) => name),
        );
  const { script = [], ...settings } = draft.settings;
  const names = new Set(crowds.map(({ name }) => name));
  const cues = script.filter((cue) => !("crowd" in cue) || names.has(cue.crowd));
  return {
    version: 1,
    ...settings,
    floor: shapeOf(floor),
    ...(walls.length > 0 && { walls }),
    ...(targets.length > 0 && { targets: Object.fromEntries(targets) }),
    ...(crowds.length > 0 && { crowds }),
    ...(cues.length > 0 && { script: cues }),
    ...(areas.length > 0 && { measure: { areas: Object.fromEntries(areas) } }),
  };
}

function checkExtent({ walkable, solids, walls, targets, measuringAreas, crowds }: Draft, isFloor: boolean): void {
  const places = [
    [...targets.values()].map(({ area }) => area),
    [...measuringAreas.values()],
    crowds.map(({ area = [] }) => area),
  ];
  const points = [walkable, solids, [walls], places.flat(2)].flat(3);
  if (points.length > MOST_CORNERS) throw new InputError(TOO_MANY_CORNERS);
  const span = spanOf(boundsOf(walkable.flat(2)));
  if (span > WIDEST_FLOOR || (isFloor && span > 0 && span < SMALLEST_FLOOR)) {
    const why =
      span > WIDEST_FLOOR
        ? `and the limit is ${WIDEST_FLOOR} m`
        : "which is too small to walk (degrees of longitude must be projected first)";
    throw new MissingOptionError(
      `as its unit reads, the floor is ${Number(span.toPrecision(4))} m across, ${why}.`,
      "unit",
      UNIT_NAMES,
    );
  }
  const stray = points.find(([x, y]) => !(Math.abs(x) <= FURTHEST && Math.abs(y) <= FURTHEST));
  if (stray) throw new InputError(`a corner lies at ${showPoint(stray)}, which is out of range. Move it to the plan.`);
}

/** Those that can enter. */
function crowdsOf(draft: Draft, polygons: Polygon[], walls: Point[][], targets: string[]): SceneCrowd[] {
  const origin = originOf(polygons);
  const floor = new Floor(origin.regionOf(polygons, [], true), [], origin.polygonsToWorld([walls])[0]);
  const known = new Set(targets);
  const isKnown = (step: NonNullable<SceneCrowd["route"]>[number]): boolean =>
    [typeof step === "object" && "to" in step ? step.to : step].flat().every((name) => known.has(String(name)));
  return draft.crowds.flatMap(({ area, positions, ...crowd }): SceneCrowd[] => {
    const route =
      crowd.route?.filter(isKnown) ?? (targets.length === 0 ? [] : [targets.length === 1 ? targets[0] : targets]);
    const common = { ...crowd, route: route.length > 0 ? route : undefined };
    if (positions) {
      const free = positions
        .map(tidyPoint)
        .filter((point) => floor.fits(new Vector().set(...origin.toWorld(point)), 0.002));
      draft.skip(`person of ${show(crowd.name)} who is not on the floor`, positions.length - free.length);
      return free.length > 0 ? [{ ...common, positions: free }] : [];
    }
    const place = difference(area ?? []);
    if (place.length === 0 || !hasRoom(floor, origin.regionOf(place, [], true), BODY_RADIUS)) {
      draft.skip(`source ${show(crowd.name)}, which has no room on the floor`);
      return [];
    }
    const count =
      crowd.count ?? Math.min(MOST_GUESSED, Math.ceil(GUESSED_DENSITY * areaOf(intersection(place, polygons))));
    if (crowd.count === undefined)
      draft.notes.push(`The file does not say how many start in ${show(crowd.name)}, so ${count} do.`);
    return [{ ...common, area: shapeOf(place), count }];
  });
}
