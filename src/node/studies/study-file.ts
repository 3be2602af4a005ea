import { dirname, isAbsolute, join } from "node:path";
import { groups } from "d3-array";
import { SCENES } from "../../../scenes/index.ts";
import { STUDIES } from "../../../scenes/studies/index.ts";
import { parseJson } from "../../io/formats/json.ts";
import { some } from "../../io/formats/text.ts";
import type { Scene } from "../../scene/schema.ts";
import { createSimulation } from "../../simulation/create.ts";
import { type CheckedStudy, checkStudy } from "../../studies/schema.ts";
import { describeVariant, sceneOf, type Variant, variantsOf } from "../../studies/variants.ts";
import type { Mod } from "../../world/catalogue.ts";
import { inFile } from "../file-errors.ts";
import { findBuiltIn } from "../find-built-in.ts";
import { readWithinLimit } from "../read-file.ts";
import { readBareScene, withPlans } from "../read-scene.ts";

/** A study whose scenes have all been read and found sound. */
export interface OpenStudy {
  study: CheckedStudy;
  variants: readonly Variant[];
  /** The warnings from setting up the variants. One that does not hold for all names the variants concerned. */
  warnings: readonly string[];
  sceneOf(variant: Variant): Promise<Scene>;
}

/** The file of that name, or else the built-in study, as it is written. */
export async function readStudy(name: string): Promise<unknown> {
  const builtIn = findBuiltIn("study", STUDIES, name);
  try {
    return builtIn ?? parseJson(await readWithinLimit(name, "scene"));
  } catch (error) {
    throw inFile(name, error);
  }
}

/** Sets up every variant once, so that a mistake in the last shows before the first has run. */
export async function openStudy(
  name: string,
  mods: readonly Mod[],
  onNote: (note: string) => void = console.warn,
): Promise<OpenStudy> {
  const input = await readStudy(name);
  const scenes = new Map<string, Scene>();
  const pathOf = (scene: string): string => (isAbsolute(scene) ? scene : join(dirname(name), scene));
  const load = async (scene: string): Promise<Scene> => {
    const known = scenes.get(scene);
    if (known) return known;
    // A built-in study means the built-in scene, whatever files lie about.
    const builtIn =
      input === STUDIES.get(name) ? SCENES.get(scene) : findBuiltIn("scene", SCENES, scene, pathOf(scene));
    const loaded = builtIn ?? (await readBareScene(pathOf(scene), {}, { onNote }));
    scenes.set(scene, loaded);
    return loaded;
  };
  let place = name;
  try {
    const study = checkStudy(input);
    const variants = variantsOf(study);
    // A variant may name another plan, so plans are read last. Only the latest scene is kept: there may be thousands.
    let latest: { variant: Variant; scene: Promise<Scene> } | undefined;
    const make = async (variant: Variant): Promise<Scene> => {
      let file = name;
      const scene = await sceneOf(study, variant, (source) => {
        file = pathOf(source);
        return load(source);
      });
      return withPlans(scene, file, { onNote });
    };
    const wholeSceneOf = (variant: Variant): Promise<Scene> => {
      if (latest?.variant !== variant) latest = { variant, scene: make(variant) };
      return latest.scene;
    };
    const warned: [warning: string, variant: Variant][] = [];
    for (const variant of variants) {
      const scene = typeof study.scene === "string" ? `scene ${study.scene}` : "its scene";
      place = `${name} (${[scene, describeVariant(study, variant)].filter(Boolean).join(", with ")})`;
      const onWarning = (warning: string): unknown => warned.push([warning, variant]);
      (await createSimulation(await wholeSceneOf(variant), { mods, onWarning })).dispose();
    }
    const warnings = groups(warned, ([warning]) => warning).map(([warning, [[, first], ...others]]) => {
      if (others.length + 1 === variants.length) return warning;
      const more = others.length > 0 ? ` and in ${some(others.length, "more variant")}` : "";
      return `with ${describeVariant(study, first)}${more}: ${warning}`;
    });
    for (const warning of warnings) onNote(warning);
    return { study, variants, warnings, sceneOf: wholeSceneOf };
  } catch (error) {
    throw inFile(place, error);
  }
}
