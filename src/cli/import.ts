import { existsSync, realpathSync } from "node:fs";
import { BUILT_IN } from "../../systems/index.ts";
import { InputError } from "../engine/errors.ts";
import { areaOf } from "../geometry/polygons.ts";
import { boundsOf } from "../geometry/segments.ts";
import { importPlan, type PlanOptions, type Scene } from "../index.ts";
import { extensionOf } from "../io/formats/file-kinds.ts";
import { writeJson } from "../io/formats/json.ts";
import { some } from "../io/formats/text.ts";
import { inFile } from "../node/file-errors.ts";
import { readerBeside, readWithinLimit } from "../node/read-file.ts";
import { replaceFile } from "../node/whole-file.ts";
import { compileScene } from "../scene/compile.ts";
import { polygonsOf } from "../world/shapes.ts";
import { printable } from "./table.ts";

/** Without `out`, the scene goes to standard output and the report to standard error. */
export async function importFile(plan: string, { out, ...choices }: PlanOptions & { out?: string }): Promise<void> {
  if (out !== undefined && extensionOf(out) !== "json")
    throw new InputError(`${out}: end the name of a scene with .json.`);
  const { scene, notes } = await readPlan(plan, choices);
  if (out !== undefined && existsSync(out) && realpathSync(out) === realpathSync(plan))
    throw new InputError(`${out}: the scene would replace the plan. Choose another name.`);
  const text = `${writeJson(scene)}\n`;
  if (out === undefined) process.stdout.write(text);
  else replaceFile(out, text);
  const next = scene.crowds ? "" : " It has no crowds yet: add them to the file, or in `crowdwright view`.";
  const report = [
    `${plan}: ${describePlan(scene)}.`,
    ...notes.map((note) => `  ${note}`),
    ...(out ? [`Wrote ${out}.${next}`] : []),
  ];
  (out === undefined ? console.error : console.log)(report.map(printable).join("\n"));
}

async function readPlan(plan: string, choices: PlanOptions): ReturnType<typeof importPlan> {
  try {
    const imported = await importPlan(plan, await readWithinLimit(plan, "plan"), {
      ...choices,
      read: readerBeside(plan),
    });
    compileScene(imported.scene, BUILT_IN);
    return imported;
  } catch (error) {
    throw inFile(plan, error);
  }
}

function describePlan({ floor, walls = [], targets = {}, crowds = [] }: Scene): string {
  const polygons = polygonsOf(floor);
  const { left, bottom, right, top } = boundsOf(polygons.flat(2));
  const people = crowds.reduce((sum, { count, positions }) => sum + (count ?? positions?.length ?? 0), 0);
  return [
    `${areaOf(polygons).toFixed(2)} m² of floor in ${(right - left).toFixed(2)} × ${(top - bottom).toFixed(2)} m`,
    some(polygons.flat().length - polygons.length, "hole"),
    some(walls.length, "wall"),
    some(Object.keys(targets).length, "target"),
    some(people, "person", "people"),
  ].join(", ");
}
