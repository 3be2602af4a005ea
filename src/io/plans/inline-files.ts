// Puts the plans that a scene names into it, so that it stands alone.
import { InputError, show } from "../../engine/errors.ts";
import { type Path, placeOf, problemAt } from "../../engine/validate.ts";
import type { Scene } from "../../scene/schema.ts";
import { checkSize } from "../../scene/size.ts";
import { MissingOptionError } from "../formats/missing-option.ts";
import type { ReadBeside } from "./draft.ts";
import { type ImportedPlan, importShape, type PlanOptions } from "./import-plan.ts";

/** Reads a plan by its path from the scene's folder, and gives what reads the files beside it. */
export type OpenPlan = (path: string) => Promise<{ bytes: Uint8Array; read: ReadBeside }>;

/**
 * Replaces each `file` and `wkt` shape. The floor's plan also brings its walls and targets, and its crowds if the scene
 * lists none. The scene is not checked otherwise, and is changed in place.
 */
export async function inlineFiles(scene: Scene, open: OpenPlan): Promise<ImportedPlan> {
  const notes: string[] = [];
  const plans = new Map<string, ImportedPlan>();
  checkSize(scene);
  for (const { holder, path } of findShapes(scene, [])) {
    const key = path[path.length - 1];
    const isFloor = placeOf(path) === "floor";
    const shape = Reflect.get(holder, key);
    const same = JSON.stringify([isFloor, shape]);
    const plan = plans.get(same) ?? (await planOf(shape, path, isFloor, open));
    plans.set(same, plan);
    Reflect.set(holder, key, plan.scene.floor);
    const more = isFloor
      ? adopt(scene, plan.scene)
      : Object.keys(plan.scene).some((part) => ["walls", "targets", "crowds"].includes(part))
        ? ["Skipped: all but its area."]
        : [];
    notes.push(...[...plan.notes, ...more].map((note) => `${shape.file ?? placeOf(path)}: ${note}`));
  }
  return { scene, notes };
}

function findShapes(value: unknown, path: Path): { holder: object; path: Path }[] {
  if (typeof value !== "object" || value === null || (Array.isArray(value) && typeof value[0] === "number")) return [];
  return Object.entries(value).flatMap(([name, part]) => {
    const inner = [...path, Array.isArray(value) ? Number(name) : name];
    if (["params", "positions", "polygon", "holes"].includes(name) && (path.length === 0 || Array.isArray(part)))
      return [];
    const isShape = typeof part?.file === "string" || (typeof part?.wkt === "string" && Object.keys(part).length === 1);
    return isShape ? [{ holder: value, path: inner }] : findShapes(part, inner);
  });
}

async function planOf(
  { file, wkt, ...options }: PlanOptions & { file?: string; wkt?: string },
  path: Path,
  isFloor: boolean,
  open: OpenPlan,
): Promise<ImportedPlan> {
  try {
    if (file === undefined) return await importShape(".wkt", new TextEncoder().encode(wkt), {}, false);
    const { bytes, read } = await open(file);
    return await importShape(file, bytes, { ...options, read }, isFloor);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (file === undefined)
      throw problemAt(
        [...path, "wkt"],
        error instanceof MissingOptionError ? `${error.problem} Give coordinates in metres.` : error.message,
      );
    const cure = error instanceof MissingOptionError ? ` In a scene that is "${error.option}", beside "file".` : "";
    throw problemAt(path, `${show(file)}: ${error.message}${cure}`);
  }
}

/** What is of the wrong type is left for the scene's own check to name. Returns notes. */
function adopt(scene: Scene, { walls, targets, crowds, script, measure }: Scene): string[] {
  const isObject = (value: unknown): boolean =>
    value === undefined || Object.getPrototypeOf(value ?? 0) === Object.prototype;
  if (walls && Array.isArray(scene.walls ?? [])) scene.walls = [...(scene.walls ?? []), ...walls];
  if (targets && isObject(scene.targets)) scene.targets = { ...targets, ...scene.targets };
  if (measure) scene.measure ??= measure;
  if (crowds && scene.crowds !== undefined) return ["Skipped: its sources, since the scene lists its own crowds."];
  if (crowds) scene.crowds = crowds;
  if (script && Array.isArray(scene.script ?? [])) scene.script = [...script, ...(scene.script ?? [])];
  return [];
}
