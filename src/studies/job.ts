import { type Picture, pictureOf } from "../io/formats/picture.ts";
import type { Scene } from "../scene/schema.ts";
import { createSimulation, quiet } from "../simulation/create.ts";
import type { Mod } from "../world/catalogue.ts";
import type { Outcome } from "./outcome.ts";
import type { Moment } from "./schema.ts";

/** One run of a study. It is plain data, so that it can travel to a worker. */
export interface Job {
  scene: Scene;
  pictures: readonly Moment[];
}

export async function runJob({ scene, pictures: moments }: Job, mods: readonly Mod[]): Promise<Outcome> {
  // The study has shown each variant's warnings before its first run.
  const sim = await createSimulation(scene, { mods, onWarning: quiet });
  try {
    const pictures: Picture[] = [];
    for (const time of moments.map((moment) => (moment === "end" ? Infinity : moment)).sort((a, b) => a - b)) {
      while (!sim.ended && sim.time < time - 1e-9) sim.step();
      pictures.push(pictureOf(sim));
    }
    while (!sim.ended) sim.step();
    // The wall time is left out, so that a study gives the same file each time.
    const { stepMs: _, ...summary } = sim.summary();
    return { numbers: new Map(numbersIn(summary, "")), hash: summary.hash, pictures };
  } finally {
    sim.dispose();
  }
}

/** Lists, such as a map, and text are left out. */
function numbersIn(value: unknown, path: string): [string, number | null][] {
  if (value === null || typeof value === "number") return [[path, Number.isFinite(value) ? value : null]];
  if (typeof value !== "object" || Array.isArray(value)) return [];
  return Object.entries(value).flatMap(([key, part]) => numbersIn(part, path === "" ? key : `${path}.${key}`));
}
