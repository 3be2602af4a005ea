import { show } from "../engine/errors.ts";
import { MOST_AGENTS } from "../engine/limits.ts";
import { Random } from "../engine/random.ts";
import { type Path, problemAt } from "../engine/validate.ts";
import type { Floor } from "../geometry/floor.ts";
import type { Region } from "../geometry/region.ts";
import { Vector } from "../geometry/segments.ts";
import { type CompiledScene, type Crowd, SPAWNED_CROWD } from "../world/compiled-scene.ts";
import { randomPlace } from "../world/placement.ts";
import { checkStart, meanOf, resolveTraits } from "../world/traits.ts";
import { groupSizes } from "./group-sizes.ts";
import type { SceneCrowd } from "./schema.ts";

type SceneContext = Pick<
  CompiledScene,
  "seed" | "duration" | "doors" | "queues" | "floor" | "origin" | "models" | "model" | "targets" | "factions"
>;

/** An area in which this many random tries find no room for one body counts as having none. */
const TRIES = 20_000;

/** Checks a scene's crowds, and works out their counts, places and groups. */
export function compileCrowds(given: readonly SceneCrowd[], context: SceneContext): Crowd[] {
  const names = new Set([SPAWNED_CROWD]);
  const crowds = given.map((crowd, index) => {
    const name = crowd.name ?? `crowd-${index}`;
    if (names.has(name)) {
      const holder = name === SPAWNED_CROWD ? "the agents that code spawns" : "an earlier crowd";
      throw problemAt(["crowds", index, "name"], `${show(name)} is the name of ${holder}. Choose another.`);
    }
    names.add(name);
    return compileCrowd(crowd, name, context, ["crowds", index]);
  });
  const total = crowds.reduce((sum, crowd) => sum + crowd.count, 0);
  if (total > MOST_AGENTS) throw problemAt(["crowds"], `${total} agents are too many. Keep to ${MOST_AGENTS}.`);
  return crowds.map((crowd, index) =>
    inGroups(crowd, given[index], context, new Random(context.seed, `groups ${index}`)),
  );
}

/** Splits a crowd into its groups. They take listed positions in order of size, and enter an area in random order. */
function inGroups(
  crowd: Crowd,
  { groups, positions, speed }: SceneCrowd,
  { models }: SceneContext,
  random: Random,
): Crowd {
  if (!groups) return crowd;
  const sizes = groupSizes(crowd.count, groups);
  return {
    ...crowd,
    groups: Uint8Array.from(positions ? sizes : shuffled(sizes, random)),
    groupSpeeds: speed === undefined ? models[crowd.model].groupSpeeds : undefined,
  };
}

function shuffled<Item>(items: readonly Item[], random: Random): Item[] {
  const result = [...items];
  for (let last = result.length - 1; last > 0; last--) {
    const other = Math.floor(random.uniform(last) * (last + 1));
    [result[last], result[other]] = [result[other], result[last]];
  }
  return result;
}

/**
 * The number of agents that a crowd lets into its area, or undefined if it gives none. A source, which has a rate and
 * no count, lets in all who are due before its end.
 */
function countOf(
  { area, count, start = 0, rate, end, batch }: SceneCrowd,
  duration: number,
  path: Path,
): number | undefined {
  if (batch !== undefined && rate === undefined)
    throw problemAt([...path, "batch"], 'it needs a "rate". Give one, or leave it out.');
  const isSource = area !== undefined && count === undefined && rate !== undefined;
  if (end !== undefined && !isSource)
    throw problemAt(
      [...path, "end"],
      'it is for a crowd with "area" and "rate" and no "count". Drop one or the other.',
    );
  if (!isSource) return count;
  if (end !== undefined && end < start)
    throw problemAt([...path, "end"], `it is before the start at ${start} s. Swap them.`);
  return (batch ?? 1) * Math.max(0, Math.ceil((((end ?? duration) - start) * rate) / (batch ?? 1) - 1e-6));
}

function compileCrowd(crowd: SceneCrowd, name: string, context: SceneContext, path: Path): Crowd {
  const { area, positions, fill, start = 0, rate = Infinity, batch = 1 } = crowd;
  const count = countOf(crowd, context.duration, path);
  const common = { ...resolveTraits(context, crowd, path), name, start, rate, batch, times: timesOf(crowd, path) };
  if (positions && !area && count === undefined) {
    const place = positions.map((position) => context.origin.toWorld(position));
    for (const [index, position] of place.entries()) {
      checkStart(context, position, `an agent of crowd ${show(name)}`, [...path, "positions", index]);
    }
    if (fill === undefined) return { ...common, place, count: place.length };
    const order = shuffled([...place.keys()], new Random(context.seed, `fill ${path.join(" ")}`));
    const taken = order.slice(0, Math.round(fill * place.length)).sort((a, b) => a - b);
    return { ...common, place: taken.map((index) => place[index]), count: taken.length };
  }
  if (fill !== undefined) throw problemAt([...path, "fill"], 'it is a share of "positions". In an area, set "count".');
  if (positions || !area || count === undefined) {
    throw problemAt(path, `crowd ${show(name)} needs either "area" with "count" or "rate", or "positions" alone.`);
  }

  const place = context.origin.region(area, [...path, "area"]);
  const radius = meanOf(common.radius);
  if (hasRoom(context.floor, place, radius)) return { ...common, place, count };
  throw problemAt(
    [...path, "area"],
    `crowd ${show(name)} has no room here for a body of radius ${radius} m. Move the area onto free floor.`,
  );
}

/** Whether a body of this radius fits anywhere in an area. It tries random points, so it can miss a tiny spot. */
export function hasRoom(floor: Floor, area: Region, radius: number): boolean {
  const random = new Random(0, "room");
  const spot = new Vector();
  for (let attempt = 0; attempt < TRIES; attempt++) {
    if (randomPlace(floor, area, radius, random, 0, attempt, spot)) return true;
  }
  return false;
}

/** Checks that a crowd's entry times match its positions and are in order, and returns them. */
function timesOf({ times, positions, rate, fill }: SceneCrowd, path: Path): readonly number[] | undefined {
  if (times === undefined) return undefined;
  if (times.length !== positions?.length || (rate ?? fill) !== undefined)
    throw problemAt([...path, "times"], 'give one for each of "positions", and no "rate" or "fill".');
  const early = times.findIndex((time, index) => time < times[index - 1]);
  if (early >= 0)
    throw problemAt(
      [...path, "times", early],
      "it is before the one ahead of it. Sort them, and the positions with them.",
    );
  return times;
}
