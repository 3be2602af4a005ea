import { InputError, show } from "../engine/errors.ts";
import { problemAt } from "../engine/validate.ts";
import type { Scene } from "../scene/schema.ts";
import { copyOf, setValue } from "../scene/set-value.ts";
import { type CheckedStudy, checkSceneSource, MOST_RUNS } from "./schema.ts";

/** One value of one varied key: how it is shown, and what it changes. */
interface Level {
  readonly label: string | number;
  readonly changes: readonly (readonly [path: string, value: unknown])[];
}

/** One combination of the varied values, in the order of the keys of `vary`. */
export type Variant = readonly Level[];

export function seedsOf({ seeds }: CheckedStudy): number[] {
  return typeof seeds === "number" ? Array.from({ length: seeds }, (_, index) => index + 1) : seeds;
}

/** Every combination. The last key changes fastest. */
export function variantsOf(study: CheckedStudy): Variant[] {
  const factors = Object.entries(study.vary).map(([key, values]): Level[] =>
    Array.isArray(values)
      ? values.map((value) => ({ label: labelOf(value), changes: [[key, value]] }))
      : Object.entries(values).map(([name, changes]) => ({
          label: String(Number(name)) === name && Number.isFinite(Number(name)) ? Number(name) : name,
          changes: Object.entries(changes),
        })),
  );
  const runs = factors.reduce((product, { length }) => product * length, seedsOf(study).length);
  if (runs > MOST_RUNS)
    throw problemAt(["vary"], `it makes ${runs} runs, and the limit is ${MOST_RUNS}. Split the study.`);
  for (const [index, key] of Object.keys(study.vary).entries()) {
    const labels = factors[index].map(({ label }) => label);
    const twice = labels.find((label, at) => labels.indexOf(label) < at);
    if (twice !== undefined) throw problemAt(["vary", key], `${show(twice)} is listed twice. Remove one.`);
  }
  const paths = [...Object.keys(study.set), ...factors.flat().flatMap(({ changes }) => changes.map(([path]) => path))];
  if (paths.includes("seed"))
    throw new InputError('the seed cannot be set or varied. Give a count or a list in "seeds".');
  return factors.reduce<Variant[]>(
    (variants, levels) => variants.flatMap((variant) => levels.map((level) => [...variant, level])),
    [[]],
  );
}

function labelOf(value: unknown): string | number {
  return typeof value === "number" || typeof value === "string" ? value : JSON.stringify(value);
}

/** As `crowds.0.count = 50, layout = wide`. */
export function describeVariant(study: CheckedStudy, variant: Variant): string {
  return Object.keys(study.vary)
    .map((key, index) => `${key} = ${variant[index].label}`)
    .join(", ");
}

/** The study's scene with a variant's changes. `load` reads a scene that is given by name. */
export async function sceneOf(
  study: CheckedStudy,
  variant: Variant,
  load: (name: string) => Promise<Scene>,
): Promise<Scene> {
  const changes = [...Object.entries(study.set), ...variant.flatMap((level) => level.changes)];
  const swap = changes.findLast(([path]) => path === "scene");
  const source = swap ? checkSceneSource(swap[1]) : study.scene;
  const scene = copyOf(typeof source === "string" ? await load(source) : (source as Scene));
  for (const [path, value] of changes) {
    try {
      if (path !== "scene") setValue(scene, path, value);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${show(path)}: ${error.message}`) : error;
    }
  }
  return scene;
}
