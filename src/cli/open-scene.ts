import { SCENES } from "../../scenes/index.ts";
import { createSimulation, InputError, type Mod, type PlanOptions, type Scene, type Simulation } from "../index.ts";
import { kindOf } from "../io/formats/file-kinds.ts";
import { inFile } from "../node/file-errors.ts";
import { findBuiltIn } from "../node/find-built-in.ts";
import { loadMod } from "../node/index.ts";
import { readBareScene, withPlans } from "../node/read-scene.ts";
import { copyOf, setValue } from "../scene/set-value.ts";
import { printable } from "./table.ts";

export interface SceneOptions extends Omit<PlanOptions, "read"> {
  seed?: number;
  model?: string;
  set?: string[];
  mod?: string[];
  threads?: number;
}

const printed = new Set<string>();

/** On standard error, and only once, since a scene may be read many times. */
export function printNote(note: string): void {
  if (!printed.has(note)) console.error(`crowdwright: ${printable(note)}`);
  printed.add(note);
}

/** Makes an `onWarning` that prints the warnings about the scene or save of this name. */
export function warnAbout(name: string): (warning: string) => void {
  return (warning) => printNote(`${name}: ${warning}`);
}

export async function loadMods(files: readonly string[] = []): Promise<Mod[]> {
  const mods: Mod[] = [];
  for (const file of files) mods.push(await loadMod(file));
  return mods;
}

/** The file of that name or else the built-in scene, with the command line's changes and with the plans that it names. */
export async function sceneFrom(name: string, options: SceneOptions, onFile?: (path: string) => void): Promise<Scene> {
  const { seed, model, set = [], unit, tile, solid, walkable } = options;
  if (kindOf(name) === "recording")
    throw new InputError(
      `${name}: this is named as a recording. Give it to \`view\` or \`check\`, or end a scene's name with .json.`,
    );
  const listeners = { onNote: printNote, onFile };
  const builtIn = findBuiltIn("scene", SCENES, name);
  const scene = copyOf(builtIn) ?? (await readBareScene(name, { unit, tile, solid, walkable }, listeners));
  for (const assignment of set) assign(scene, assignment);
  if (seed !== undefined) assign(scene, `seed=${seed}`);
  if (model !== undefined) assign(scene, `model=${JSON.stringify(model)}`);
  return withPlans(scene, name, listeners).catch((error) => Promise.reject(inFile(name, error)));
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
    return await createSimulation(scene, { mods, threads: options.threads, onWarning: warnAbout(name) });
  } catch (error) {
    const changes = [...(options.model ? ["--model"] : []), ...(options.set ? ["--set"] : []), ...(options.mod ?? [])];
    throw inFile(changes.length > 0 ? `${name} (with ${changes.join(", ")})` : name, error);
  }
}
