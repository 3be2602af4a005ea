// Lists what the built package shows to its users, a line for each name.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import * as z from "zod";
import { CORE_COMPONENTS } from "../../components/index.ts";
import { createProgram } from "../../src/cli/program.ts";
import { buildingBlocks, GoalStatus, math } from "../../src/index.ts";
import { studySchema } from "../../src/studies/schema.ts";
import { EVENT_TYPES } from "../../src/world/events.ts";
import { BUILT_IN } from "../../systems/index.ts";

const ENTRIES = { crowdwright: "index", "crowdwright/three": "three/index", "crowdwright/node": "node/index" };
/** Types that are not exported by name, but that users reach through exported ones. */
const REACHED = {
  SystemDefinition: "world/system",
  Neighbours: "physics/neighbours",
  Fixtures: "world/fixtures",
  Goals: "world/goals",
  Ways: "world/ways",
  Origin: "world/origin",
  Floor: "geometry/floor",
  Navigation: "navigation/navigation",
};

const read = (file) => readFileSync(file, "utf8");

/** Each export of a declaration file, with the file that declares it. */
function exportsOf(file) {
  const beside = (path) => join(dirname(file), path).replace(/\.ts$/, ".d.ts");
  return [
    ...read(file).matchAll(/^export (?:declare const (\w+)|\* as (\w+)|(?:type )?(?:\{(.*?)\}|\*) from "(.*?)")/gm),
  ].flatMap(([, constant, namespace, names, path]) => {
    if (constant ?? namespace) return [[constant ?? namespace, file]];
    if (!names) return exportsOf(beside(path));
    return names
      .replace(/,\s*$/, "")
      .split(",")
      .map((name) => [name.trim().split(" ").at(-1), beside(path)]);
  });
}

function membersOf(name, file) {
  const [, body = ""] =
    new RegExp(`^export (?:declare class|interface) ${name}\\b.*?\\{\\n(.*?)^\\}`, "ms").exec(read(file)) ?? [];
  return [...body.matchAll(/^ {4}(?:static |readonly |get |set )*(?!private )(\w+)[?(<:]/gm)].map(
    ([, member]) => `${name}.${member}`,
  );
}

/** The paths of a JSON Schema's keys. */
function keysOf(schema, path, root = schema) {
  if (typeof schema !== "object") return [];
  if (schema.$ref) return keysOf(root.$defs[schema.$ref.split("/").at(-1)], path, root);
  const named = Object.entries(schema.properties ?? {}).flatMap(([key, part]) => [
    `${path}.${key}`,
    ...keysOf(part, `${path}.${key}`, root),
  ]);
  const listed = [schema.items, schema.additionalProperties].flatMap((part) => keysOf(part, `${path}.*`, root));
  return [...named, ...listed, ...(schema.anyOf ?? schema.oneOf ?? []).flatMap((part) => keysOf(part, path, root))];
}

export function publicApi() {
  const exported = Object.entries(ENTRIES).flatMap(([entry, file]) =>
    exportsOf(`dist/src/${file}.d.ts`).map(([name, declaration]) => ({ entry, name, declaration })),
  );
  const program = createProgram();
  const withParams = [...BUILT_IN.models, ...BUILT_IN.addOns];
  const kinds = {
    export: exported.map(({ entry, name }) => `${entry} ${name}`),
    member: [
      ...exported.flatMap(({ name, declaration }) => membersOf(name, declaration)),
      ...Object.entries(REACHED).flatMap(([name, file]) => membersOf(name, `dist/src/${file}.d.ts`)),
      ...Object.entries({ buildingBlocks, GoalStatus, math }).flatMap(([name, value]) =>
        Object.keys(value).map((key) => `${name}.${key}`),
      ),
    ],
    flag: [program, ...program.commands].flatMap((command) =>
      command.options.map(({ long }) => `${command.name()} ${long}`),
    ),
    key: [
      ...keysOf(JSON.parse(read("dist/scene.schema.json")), "scene").filter((key) => !key.startsWith("scene.params.")),
      ...keysOf(z.toJSONSchema(studySchema, { io: "input" }), "study"),
    ],
    model: BUILT_IN.models.map(({ name }) => name),
    parameter: withParams.flatMap(({ name, params }) => Object.keys(params).map((key) => `${name}.${key}`)),
    component: CORE_COMPONENTS.map(({ name }) => name),
    event: EVENT_TYPES,
  };
  return Object.entries(kinds).flatMap(([kind, names]) => [...new Set(names)].sort().map((name) => `${kind} ${name}`));
}
