import { show } from "../engine/errors.ts";
import { Random } from "../engine/random.ts";
import { type Path, problemAt } from "../engine/validate.ts";
import { Vector } from "../geometry/segments.ts";
import { randomPlace } from "../world/placement.ts";
import type { Crowd, Plan } from "../world/plan.ts";
import { SPAWNED_CROWD } from "../world/population.ts";
import { checkStart, meanOf, resolveTraits } from "../world/traits.ts";
import { MOST_AGENTS, type SceneCrowd } from "./schema.ts";

type Setting = Pick<Plan, "floor" | "origin" | "models" | "model" | "targets">;

/** An area in which this many random tries find no room for one body counts as having none. */
const TRIES = 20_000;

export function compileCrowds(given: readonly SceneCrowd[], setting: Setting): Crowd[] {
  const names = new Set([SPAWNED_CROWD]);
  const crowds = given.map((crowd, index) => {
    const name = crowd.name ?? `crowd-${index}`;
    if (names.has(name)) {
      const holder = name === SPAWNED_CROWD ? "the agents that code spawns" : "an earlier crowd";
      throw problemAt(["crowds", index, "name"], `${show(name)} is the name of ${holder}. Choose another.`);
    }
    names.add(name);
    return compileCrowd(crowd, name, setting, ["crowds", index]);
  });
  const total = crowds.reduce((sum, crowd) => sum + crowd.count, 0);
  if (total > MOST_AGENTS) throw problemAt(["crowds"], `${total} agents are too many. Keep to ${MOST_AGENTS}.`);
  return crowds;
}

function compileCrowd(crowd: SceneCrowd, name: string, setting: Setting, path: Path): Crowd {
  const { area, count, positions, start = 0, rate = Infinity } = crowd;
  const common = { ...resolveTraits(setting, crowd, path), name, start, rate };
  if (positions && !area && count === undefined) {
    const place = positions.map((position) => setting.origin.toWorld(position));
    for (const [index, position] of place.entries()) {
      checkStart(setting, position, `an agent of crowd ${show(name)}`, [...path, "positions", index]);
    }
    return { ...common, place, count: place.length };
  }
  if (positions || !area || count === undefined) {
    throw problemAt(path, `crowd ${show(name)} needs either "area" and "count", or "positions" alone.`);
  }

  const place = setting.origin.region(area, [...path, "area"]);
  const radius = meanOf(common.radius);
  const random = new Random(0, "room");
  const spot = new Vector();
  for (let attempt = 0; attempt < TRIES; attempt++) {
    if (randomPlace(setting.floor, place, radius, random, 0, attempt, spot)) return { ...common, place, count };
  }
  throw problemAt(
    [...path, "area"],
    `crowd ${show(name)} has no room here for a body of radius ${radius} m. Move the area onto free floor.`,
  );
}
