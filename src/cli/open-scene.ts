import { statSync } from "node:fs";
import { SCENES } from "../../scenes/index.ts";
import { unknownName } from "../engine/suggest.ts";
import { createSimulation, InputError, type Mod, type Scene, type Simulation } from "../index.ts";
import { inFile } from "../node/file-errors.ts";
import { loadMod, readScene } from "../node/index.ts";
import { setValue } from "./set-value.ts";

export interface SceneOptions {
  seed?: number;
  model?: string;
  set?: string[];
  mod?: string[];
}

export async function loadMods(files: readonly string[] = []): Promise<Mod[]> {
  const mods: Mod[] = [];
  for (const file of files) mods.push(await loadMod(file));
  return mods;
}

/** The file of that name or else the built-in scene, with the command line's changes. */
export async function sceneFrom(name: string, { seed, model, set = [] }: SceneOptions): Promise<Scene> {
  const isPath = /[./\\]/.test(name) || statSync(name, { throwIfNoEntry: false })?.isFile();
  if (!isPath && !SCENES.has(name)) {
    throw new InputError(`no such file, and ${unknownName("built-in scene", name, SCENES.keys())}`);
  }
  const scene = isPath ? await readScene(name) : structuredClone(SCENES.get(name) as Scene);
  for (const assignment of set) setValue(scene, assignment);
  if (seed !== undefined) setValue(scene, `seed=${seed}`);
  if (model !== undefined) setValue(scene, `model=${JSON.stringify(model)}`);
  return scene;
}

export async function openScene(name: string, options: SceneOptions): Promise<Simulation> {
  const scene = await sceneFrom(name, options);
  const mods = await loadMods(options.mod);
  try {
    return await createSimulation(scene, { mods });
  } catch (error) {
    const changes = [...(options.model ? ["--model"] : []), ...(options.set ? ["--set"] : []), ...(options.mod ?? [])];
    throw inFile(changes.length > 0 ? `${name} (with ${changes.join(", ")})` : name, error);
  }
}
