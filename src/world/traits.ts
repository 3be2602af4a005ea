import { clamp } from "../engine/math.ts";
import type { Random } from "../engine/random.ts";
import { type Path, problemAt } from "../engine/validate.ts";
import { type Point, Vector } from "../geometry/segments.ts";
import { type CompiledScene, SPAWNED_CROWD, type Traits } from "./compiled-scene.ts";
import { indexOfName } from "./names.ts";
import type { SpawnOptions } from "./orders.ts";
import { resolveRoute } from "./route-steps.ts";
import { type Amount, LIMITS } from "./values.ts";

/** A position nearer than this to a wall's line counts as inside the wall, in metres. */
const ON_WALL = 0.001;

/** Looks up the names in a crowd or a spawn. What is not given is as in `base`, or else the model's default. */
export function resolveTraits(
  compiled: Pick<CompiledScene, "models" | "model" | "targets" | "doors" | "queues" | "factions">,
  given: Pick<SpawnOptions, keyof Traits>,
  path: Path,
  base?: Traits,
): Traits {
  const { models } = compiled;
  const model =
    given.model === undefined
      ? (base?.model ?? compiled.model)
      : indexOfName("model", models, given.model, [...path, "model"]);
  return {
    model,
    faction:
      given.faction === undefined
        ? (base?.faction ?? 0)
        : indexOfFaction(compiled, given.faction, [...path, "faction"]),
    route: given.route ? resolveRoute(compiled, given.route, [...path, "route"]) : (base?.route ?? []),
    speed: given.speed ?? base?.speed ?? models[model].speed,
    radius: given.radius ?? base?.radius ?? models[model].radius,
    delay: given.delay ?? base?.delay ?? 0,
    priority: given.priority ?? base?.priority,
    turnRate: given.turnRate ?? base?.turnRate,
  };
}

/** The `Group.faction` of the faction with this name. */
export function indexOfFaction({ factions }: Pick<CompiledScene, "factions">, name: string, path: Path): number {
  return 1 + indexOfName("faction", factions.slice(1), name, path);
}

/** The `Agent.crowd` of the crowd with this name, which may be that of the agents that code spawns. */
export function indexOfCrowd({ crowds }: Pick<CompiledScene, "crowds">, name: string, path: Path): number {
  return indexOfName("crowd", [...crowds, { name: SPAWNED_CROWD }], name, path);
}

/** Throws unless a body's centre is on the floor. The body may touch a wall. `who` and `verb` word the message. */
export function checkStart(
  { floor, origin }: Pick<CompiledScene, "floor" | "origin">,
  start: Point,
  who: string,
  path: Path,
  verb = "start",
): void {
  const centre = new Vector().set(...start);
  const inWall = floor.walls.distance(centre, ON_WALL) < ON_WALL;
  if (!inWall && floor.contains(centre)) return;
  const where = inWall ? "in a wall" : floor.outline.contains(centre) ? "inside an obstacle" : "off the floor";
  throw problemAt(path, `${who} would ${verb} at ${origin.show(start)}, which is ${where}. Move it onto free floor.`);
}

/** The mean of an amount: the number itself, the `mean` of a normal distribution, or the middle of a uniform one. */
export function meanOf(amount: Amount): number {
  if (typeof amount === "number") return amount;
  return "mean" in amount ? amount.mean : (amount.min + amount.max) / 2;
}

/** Each trait has its own draw number, so that an agent's traits are independent. */
const DRAWS = { speed: 0, radius: 1, delay: 2 };

/**
 * Draws one agent's speed, radius or delay. A normal distribution is clamped to three standard deviations and to the
 * trait's limits, and a speed or radius to at least a quarter of its mean.
 */
export function drawTrait(traits: Traits, trait: keyof typeof DRAWS, random: Random, key: number): number {
  const amount = traits[trait];
  const value = drawAmount(amount, random, key, DRAWS[trait]);
  if (typeof amount === "number" || "min" in amount) return value;
  const { least, most } = LIMITS[trait];
  return clamp(value, trait === "delay" ? least : Math.max(least, amount.mean / 4), most);
}

/**
 * Draws a value from an amount, which is a fixed number, a normal distribution or a uniform one. A normal value is
 * clamped to three standard deviations, and is never negative. Within a step, the same `key` and `draw` give the same
 * value. `key` is usually an agent's id.
 *
 * @example
 * const seconds = drawAmount({ mean: 8, sd: 2 }, random, world.components.Agent.id[agent]);
 */
export function drawAmount(amount: Amount, random: Random, key: number, draw = 0): number {
  if (typeof amount === "number") return amount;
  if ("min" in amount) return amount.min + (amount.max - amount.min) * random.uniform(key, draw);
  return Math.max(0, amount.mean + amount.sd * clamp(random.normal(key, draw), -3, 3));
}
