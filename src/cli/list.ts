import { SCENES } from "../../scenes/index.ts";
import { STUDIES } from "../../scenes/studies/index.ts";
import { BUILT_IN } from "../../systems/index.ts";
import { withMods } from "../world/catalogue.ts";
import type { ParamsShape } from "../world/system.ts";
import { loadMods, type SceneOptions } from "./open-scene.ts";
import { printable, table } from "./table.ts";

export async function list(options: Pick<SceneOptions, "mod">): Promise<void> {
  const { models, addOns, systems } = withMods(BUILT_IN, await loadMods(options.mod));
  const sections = [
    `Scenes\n${table([...SCENES].map(([name, { description = "" }]) => [name, description]))}`,
    `Studies\n${table([...STUDIES].map(([name, { description = "" }]) => [name, description]))}`,
    `Models\n${table(models.map(({ name, description }) => [name, description]))}`,
    ...[...models, ...addOns, ...systems].flatMap(({ name, params = {} }) => describeParams(name, params)),
  ];
  console.log(sections.join("\n\n"));
}

function describeParams(owner: string, params: ParamsShape): string[] {
  const rows = Object.entries(params).map(([name, schema]) => {
    const value = schema.safeParse(undefined).data;
    const shown = typeof value === "number" ? Number(value.toPrecision(4)) : (JSON.stringify(value) ?? "-");
    return [name, shown, schema.description ?? ""];
  });
  return rows.length > 0 ? [`Parameters of ${printable(owner)}\n${table(rows)}`] : [];
}
