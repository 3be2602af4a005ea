import { clamp } from "../engine/math.ts";
import type { Random } from "../engine/random.ts";
import { unknownName } from "../engine/suggest.ts";
import { type Path, problemAt } from "../engine/validate.ts";
import { type Point, Vector } from "../geometry/segments.ts";
import type { Plan, Traits } from "./plan.ts";
import { type Amount, LIMITS, type SpawnOptions } from "./values.ts";

/** A start nearer than this to a wall's line is on neither side of it, in metres. */
const ON_WALL = 0.001;

export function indexOfName(kind: string, list: readonly { name: string }[], name: string, path: Path): number {
  const index = list.findIndex((entry) => entry.name === name);
  if (index >= 0) return index;
  throw problemAt(
    path,
    unknownName(
      kind,
      name,
      list.map((entry) => entry.name),
    ),
  );
}

/** Looks up the names in a crowd or a spawn, and fills in its model's defaults. */
export function resolveTraits(
  { models, model: sceneModel, targets, factions }: Pick<Plan, "models" | "model" | "targets" | "factions">,
  given: Omit<SpawnOptions, "position">,
  path: Path,
): Traits {
  const model = given.model === undefined ? sceneModel : indexOfName("model", models, given.model, [...path, "model"]);
  return {
    model,
    faction:
      given.faction === undefined
        ? 0
        : 1 + indexOfName("faction", factions.slice(1), given.faction, [...path, "faction"]),
    route: (given.route ?? []).map((step, leg) =>
      [step].flat().map((name) => indexOfName("target", targets, name, [...path, "route", leg])),
    ),
    speed: given.speed ?? models[model].speed,
    radius: given.radius ?? models[model].radius,
    delay: given.delay ?? 0,
  };
}

/** A body may start touching a wall, but its centre must be on the floor. */
export function checkStart(
  { floor, origin }: Pick<Plan, "floor" | "origin">,
  start: Point,
  who: string,
  path: Path,
): void {
  const centre = new Vector().set(...start);
  const inWall = floor.walls.distance(centre, ON_WALL) < ON_WALL;
  if (!inWall && floor.contains(centre)) return;
  const where = inWall ? "in a wall" : floor.outline.contains(centre) ? "inside an obstacle" : "off the floor";
  throw problemAt(path, `${who} would start at ${origin.show(start)}, which is ${where}. Move it onto free floor.`);
}

export function meanOf(amount: Amount): number {
  if (typeof amount === "number") return amount;
  return "mean" in amount ? amount.mean : (amount.min + amount.max) / 2;
}

const DRAWS = { speed: 0, radius: 1, delay: 2 };

/** One agent's value. A normal spread is cut at three deviations, and a speed or radius at a quarter of its mean. */
export function drawTrait(traits: Traits, trait: keyof typeof DRAWS, random: Random, key: number): number {
  const amount = traits[trait];
  if (typeof amount === "number") return amount;
  if ("min" in amount) return amount.min + (amount.max - amount.min) * random.uniform(key, DRAWS[trait]);
  const value = amount.mean + amount.sd * clamp(random.normal(key, DRAWS[trait]), -3, 3);
  const { least, most } = LIMITS[trait];
  return clamp(value, trait === "delay" ? least : Math.max(least, amount.mean / 4), most);
}
