import { InputError } from "../engine/errors.ts";
import { kindOf } from "../io/formats/file-kinds.ts";
import { parseJson } from "../io/formats/json.ts";
import { formatOfJson, importPlan, type PlanOptions } from "../io/plans/import-plan.ts";
import { inlineFiles } from "../io/plans/inline-files.ts";
import type { Scene } from "../scene/schema.ts";
import { inFile } from "./file-errors.ts";
import { pathFrom, readerBeside, readNamedPlan, readWithinLimit } from "./read-file.ts";

/** The options of `readScene`. */
export interface ReadOptions {
  /**
   * Receives a sentence for each thing that importing a floor plan assumed, repaired or skipped. Default:
   * `console.warn`.
   */
  onNote?(note: string): void;
  /** @internal Hears of each other file that the scene is made from. */
  onFile?(path: string): void;
}

/**
 * Reads a scene file with the floor plans that it names, or makes a scene of a floor plan alone. `createSimulation`
 * then checks the scene's keys.
 *
 * @throws InputError if a file cannot be read or parsed.
 * @example
 * const sim = await createSimulation(await readScene("station.json"));
 */
export async function readScene(file: string, options: ReadOptions = {}): Promise<Scene> {
  const scene = await readBareScene(file, {}, options);
  try {
    return await withPlans(scene, file, options);
  } catch (error) {
    throw inFile(file, error);
  }
}

/** @internal The plans that it names are not read yet. `choices` are for a file that is a plan itself. */
export async function readBareScene(
  file: string,
  choices: PlanOptions,
  { onNote = console.warn, onFile }: ReadOptions,
): Promise<Scene> {
  try {
    const kind = kindOf(file);
    const bytes = await readWithinLimit(file, "scene");
    const json = kind === "plan" ? undefined : parseJson(bytes);
    if (kind !== "plan" && !formatOfJson(json)) {
      const [given] = Object.entries(choices).filter(([, value]) => value !== undefined);
      if (given)
        throw new InputError(`--${given[0]} is for a floor plan. In a scene, put "${given[0]}" beside "file".`);
      return json as Scene;
    }
    const { scene, notes } = await importPlan(file, bytes, { ...choices, read: readerBeside(file, onFile) });
    for (const note of notes) onNote(`${file}: ${note}`);
    return scene;
  } catch (error) {
    throw inFile(file, error);
  }
}

/** @internal Puts in the plans that a scene names, by their paths from its `file`. */
export async function withPlans(
  scene: Scene,
  file: string,
  { onNote = console.warn, onFile }: ReadOptions,
): Promise<Scene> {
  const { notes } = await inlineFiles(scene, async (name) => {
    const path = pathFrom(file, name);
    onFile?.(path);
    return { bytes: await readNamedPlan(path), read: readerBeside(path, onFile) };
  });
  for (const note of notes) onNote(note);
  return scene;
}
