import * as z from "zod";
import { WIDEST_FLOOR } from "../engine/limits.ts";
import { unknownName } from "../engine/suggest.ts";
import { problemAt, validate, validateFile } from "../engine/validate.ts";
import { Floor } from "../geometry/floor.ts";
import type { Polygon } from "../geometry/polygons.ts";
import { boundsOf, spanOf } from "../geometry/segments.ts";
import type { Catalogue } from "../world/catalogue.ts";
import type { CompiledScene, Faction, NamedArea } from "../world/compiled-scene.ts";
import { indexOfName } from "../world/names.ts";
import { Origin } from "../world/origin.ts";
import { type Slot, schedule } from "../world/schedule.ts";
import { polygonsOf } from "../world/shapes.ts";
import type { Shape } from "../world/values.ts";
import { compileDoors, compileQueues, compileScript } from "./compile-behaviour.ts";
import { compileCrowds } from "./compile-crowds.ts";
import { type Scene, sceneSchema } from "./schema.ts";
import { checkSize } from "./size.ts";

const DEFAULT_MODEL = "pedestrian";
/** The longest that a run lasts if its scene does not say, in seconds. */
const DEFAULT_DURATION = 3600;
/** The default cost of a metre in a penalty area, in metres of plain floor. It is from Sikora and Malinowski. */
const DEFAULT_PENALTY = 1.6;
/** The most factions in a scene. Each agent looks at the centre of every enemy faction, so many would be slow. */
const MOST_FACTIONS = 255;

/**
 * Checks a scene and compiles it. It also returns a copy of the scene with its main defaults written in, and the order
 * of the systems in a step. It throws an `InputError` that names the place of a mistake.
 */
export function compileScene(
  input: unknown,
  catalogue: Catalogue,
): { scene: Scene; compiled: CompiledScene; slots: Slot[] } {
  checkSize(input);
  const scene = validateFile(sceneSchema, input);
  const { models } = catalogue;
  const model = indexOfName("model", models, scene.model ?? DEFAULT_MODEL, ["model"]);
  const { floor, origin } = compileFloor(scene);
  const targets = Object.entries(scene.targets ?? {}).map(([name, { area, stay = false }]) => {
    return { name, area: origin.region(area, ["targets", name, "area"]), stay };
  });
  const seed = scene.seed ?? 1;
  const factions = compileFactions(scene);
  const duration = scene.duration ?? DEFAULT_DURATION;
  const doors = compileDoors(scene, origin);
  const queues = compileQueues(scene, { floor, origin });
  const places = { floor, origin, targets, doors, queues };
  const crowds = compileCrowds(scene.crowds ?? [], { ...places, seed, duration, models, model, factions });
  const inUse = [model, ...crowds.map((crowd) => crowd.model)].map((index) => models[index]);
  const settings = {
    seed,
    dt: scene.dt ?? Math.min(...inUse.map(({ dt }) => dt)),
    duration,
    collision: scene.collision ?? (inUse.find(({ collision }) => collision !== "none") ?? models[model]).collision,
  };
  const compiled: Omit<CompiledScene, "params"> = {
    ...settings,
    ...places,
    factions,
    crowds,
    models,
    model,
    penalties: (scene.penalties ?? []).map(({ area, speed, cost = speed ? 1 / speed : DEFAULT_PENALTY }, index) => {
      return { area: origin.region(area, ["penalties", index, "area"]), cost, speed: speed ?? 1 };
    }),
    zones: namedAreas(scene.zones, origin, ["zones"]),
    script: compileScript(scene, { ...places, crowds }),
    lines: Object.entries(scene.measure?.lines ?? {}).map(([name, ends]) => {
      return { name, ends: Float64Array.from(origin.polyline(ends, ["measure", "lines", name]).flat()) };
    }),
    areas: namedAreas(scene.measure?.areas, origin, ["measure", "areas"]),
    recordsPaths: scene.measure?.paths ?? false,
  };
  const slots = schedule(catalogue, scene.disable ?? []);
  return {
    scene: structuredClone({ ...scene, ...settings, model: models[model].name }),
    compiled: { ...compiled, params: compileParams(scene, catalogue) },
    slots,
  };
}

/** Builds a scene's floor in world coordinates, with the origin of those. The scene must have passed its schema. */
export function compileFloor({ floor, obstacles = [], walls = [] }: Scene): { floor: Floor; origin: Origin } {
  const outline = polygonsOf(floor, ["floor"]);
  const origin = originOf(outline);
  return {
    origin,
    floor: new Floor(
      "wkt" in floor ? origin.regionOf(outline, ["floor"], true) : origin.region(floor, ["floor"]),
      obstacles.map((shape, index) => origin.region(shape, ["obstacles", index], true)),
      walls.map((wall, index) => origin.polyline(wall, ["walls", index])),
    ),
  };
}

function compileFactions({ factions = {} }: Scene): Faction[] {
  const given = Object.entries(factions);
  if (given.length > MOST_FACTIONS)
    throw problemAt(["factions"], `${given.length} are too many. Keep to ${MOST_FACTIONS}.`);
  return [["", {}] as (typeof given)[number], ...given].map(
    ([name, { leaders = 0, strength = 1, aggression = 0, fear = 0 }]) => {
      return { name, leaders, strength, aggression, fear };
    },
  );
}

/** The origin of world coordinates: the lower left of the floor's bounding box. It throws if the floor is too wide. */
export function originOf(floor: readonly Polygon[]): Origin {
  const bounds = boundsOf(floor.flatMap(([outline]) => outline));
  const span = spanOf(bounds);
  if (span > WIDEST_FLOOR) {
    throw problemAt(
      ["floor"],
      `it is ${span} m across, and the limit is ${WIDEST_FLOOR} m. Give coordinates in metres.`,
    );
  }
  return new Origin(bounds.left, bounds.bottom);
}

function namedAreas(shapes: Record<string, Shape> | undefined, origin: Origin, path: PropertyKey[]): NamedArea[] {
  return Object.entries(shapes ?? {}).map(([name, shape]) => ({ name, area: origin.region(shape, [...path, name]) }));
}

/** Checks the scene's `params`, and fills in the defaults of every model, add-on and mod system. */
function compileParams(scene: Scene, { models, addOns, systems }: Catalogue): CompiledScene["params"] {
  const owners = [...models, ...addOns, ...systems];
  const given = new Map(Object.entries(scene.params ?? {}));
  const names = owners.map(({ name }) => name);
  for (const name of given.keys()) {
    if (!names.includes(name)) throw problemAt(["params"], unknownName("model or mod system", name, names));
  }
  return new Map(
    owners.map(({ name, params = {} }) => [
      name,
      validate(z.strictObject(params), given.get(name) ?? {}, ["params", name]),
    ]),
  );
}
