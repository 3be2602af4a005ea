import { SCENES } from "../../scenes/index.ts";
import { createSimulation, InputError, type Mod, type Scene, type Simulation } from "../index.ts";
import { inFile } from "../node/file-errors.ts";
import { findBuiltIn } from "../node/find-built-in.ts";
import { loadMod, readScene } from "../node/index.ts";
import { copyOf, setValue } from "../scene/set-value.ts";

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
  const scene = copyOf(findBuiltIn("scene", SCENES, name)) ?? (await readScene(name));
  for (const assignment of set) assign(scene, assignment);
  if (seed !== undefined) assign(scene, `seed=${seed}`);
  if (model !== undefined) assign(scene, `model=${JSON.stringify(model)}`);
  return scene;
}

/** Applies `key.path=value`. The value is JSON, or else text. */
function assign(scene: Scene, assignment: string): void {
  const equals = assignment.indexOf("=");
  try {
    if (equals < 1) throw new InputError("write it as key.path=value, such as crowds.0.count=100.");
    setValue(scene, assignment.slice(0, equals), parseValue(assignment.slice(equals + 1)));
  } catch (error) {
    throw inFile(`--set ${assignment}`, error);
  }
}

function parseValue(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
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
