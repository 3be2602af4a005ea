import { readFile } from "node:fs/promises";
import { dirname, isAbsolute, join } from "node:path";
import { SCENES } from "../../scenes/index.ts";
import { STUDIES } from "../../scenes/studies/index.ts";
import { parseJson } from "../formats/json.ts";
import type { Scene } from "../scene/schema.ts";
import { createSimulation } from "../simulation/create.ts";
import { type CheckedStudy, checkStudy } from "../studies/schema.ts";
import { describeVariant, sceneOf, type Variant, variantsOf } from "../studies/variants.ts";
import type { Mod } from "../world/catalogue.ts";
import { inFile } from "./file-errors.ts";
import { findBuiltIn } from "./find-built-in.ts";
import { readScene } from "./read-scene.ts";

/** A study whose scenes have all been read and found sound. */
export interface OpenStudy {
  study: CheckedStudy;
  variants: readonly Variant[];
  sceneOf(variant: Variant): Promise<Scene>;
}

/** The file of that name, or else the built-in study, as it is written. */
export async function readStudy(name: string): Promise<unknown> {
  const builtIn = findBuiltIn("study", STUDIES, name);
  try {
    return builtIn ?? parseJson(await readFile(name));
  } catch (error) {
    throw inFile(name, error);
  }
}

/** Sets up every variant once, so that a mistake in the last shows before the first has run. */
export async function openStudy(name: string, mods: readonly Mod[]): Promise<OpenStudy> {
  const input = await readStudy(name);
  const scenes = new Map<string, Scene>();
  const load = async (scene: string): Promise<Scene> => {
    const known = scenes.get(scene);
    if (known) return known;
    const path = isAbsolute(scene) ? scene : join(dirname(name), scene);
    // A built-in study means the built-in scene, whatever files lie about.
    const builtIn = input === STUDIES.get(name) ? SCENES.get(scene) : findBuiltIn("scene", SCENES, scene, path);
    const loaded = builtIn ?? (await readScene(path));
    scenes.set(scene, loaded);
    return loaded;
  };
  let place = name;
  try {
    const study = checkStudy(input);
    const variants = variantsOf(study);
    for (const variant of variants) {
      const scene = typeof study.scene === "string" ? `scene ${study.scene}` : "its scene";
      place = `${name} (${[scene, describeVariant(study, variant)].filter(Boolean).join(", with ")})`;
      (await createSimulation(await sceneOf(study, variant, load), { mods })).dispose();
    }
    return { study, variants, sceneOf: (variant) => sceneOf(study, variant, load) };
  } catch (error) {
    throw inFile(place, error);
  }
}
