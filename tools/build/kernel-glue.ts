// Writes what joins the kernels to the TypeScript, so that no layout or signature is kept in step by hand.
import { existsSync, readdirSync } from "node:fs";
import { resolve } from "node:path";
import { GoalStatus } from "../../components/goal.ts";
import type { Component } from "../../src/engine/component.ts";

/** A file named *.kernel.ts, by its path from the project's top. */
export interface KernelFile {
  path: string;
  source: string;
}

const COLUMN_TYPES = { f32: "Floats", f64: "Doubles", i32: "Ints", u32: "Counts", u16: "Shorts", u8: "Bytes" };
/** A function that TypeScript or a formula may call is marked `@entry`. The groups are its comment, name, parameters and result. */
const ENTRY = /(\/\*\*(?:(?!\*\/).)*\*\/\n)?\/\* @entry \*\/ export function (\w+)\((.*?)\): (\w+)/gs;

function entriesOf({ source }: KernelFile): { comment: string; name: string; names: string[]; result: string }[] {
  return [...source.matchAll(ENTRY)].map(([, comment = "", name, parameters, result]) => {
    return { comment, name, result, names: parameters.match(/\w+(?=:)/g) ?? [] };
  });
}

/** The kernels' signatures. An entry that starts with `from` and `to` is a loop, which threads share out. */
export function signaturesOf(files: readonly KernelFile[]): string {
  const [calls, loops] = [[] as string[], [] as string[]];
  for (const { comment, name, names, result } of files.flatMap(entriesOf)) {
    const typed = names.map((each) => `${each}: number`);
    if (names[0] === "from" && names[1] === "to") loops.push(`${comment}${name}: [${typed.slice(2)}];\n`);
    else calls.push(`${comment}${name}(${typed}): ${result === "void" ? "void" : "number"};\n`);
  }
  return `export interface Kernels {\n${calls.join("")}}\nexport interface LoopArguments {\n${loops.join("")}}\n`;
}

/** The module's entry file: every entry, and the globals of each file of bindings. */
export function indexOf(files: readonly KernelFile[]): string {
  const all = files.flatMap(entriesOf).map(({ name }) => name);
  const twin = all.find((name, index) => all.indexOf(name) < index);
  if (twin) throw new Error(`two kernels are named ${twin}. Rename one.`);
  const lines = files.map((file) => {
    const names = file.path.endsWith("bindings.kernel.ts") ? "*" : `{ ${entriesOf(file).map(({ name }) => name)} }`;
    return `export ${names} from "../../../${file.path.replace(/\.ts$/, "")}";\n`;
  });
  return `${lines.join("")}export * from "./addresses.kernel";\n`;
}

/** Lets a kernel write `Position.x[agent]`, as a system does. Each field's address is a global, which `Storage` keeps up to date. */
export async function accessorsOf(files: readonly KernelFile[]): Promise<{ addresses: string; components: string }> {
  const isRead = (text: string): boolean => files.some(({ source }) => source.includes(text));
  const globals: string[] = [];
  let classes = "";
  for (const { name, fields } of await builtInComponents()) {
    const getters = Object.entries(fields)
      .filter(([field]) => isRead(`${name}.${field}`))
      .map(([field, type]) => {
        globals.push(`${name}_${field}`);
        return `  @inline static get ${field}(): ${COLUMN_TYPES[type]} { return changetype<${COLUMN_TYPES[type]}>(${name}_${field}); }\n`;
      });
    classes += `export class ${name} {\n${getters.join("")}}\n`;
  }
  const statuses = Object.entries(GoalStatus).map(([name, value]) => `${name} = ${value}`);
  return {
    addresses: globals.map((name) => `export let ${name}: usize = 0;\n`).join(""),
    components: `import { ${Object.values(COLUMN_TYPES)} } from "../kernels/columns.kernel";
import { ${globals} } from "./addresses.kernel";
export enum GoalStatus { ${statuses} }
${classes}`,
  };
}

async function builtInComponents(): Promise<Set<Component>> {
  const paths = [
    ...readdirSync("components").map((file) => `components/${file}`),
    ...readdirSync("systems").map((folder) => `systems/${folder}/components.ts`),
  ];
  const modules: object[] = [];
  // The loader hands out half-made modules if two imports that share one run at once.
  for (const path of paths.sort().filter(existsSync)) modules.push(await import(resolve(path)));
  return new Set(modules.flatMap(Object.values).filter((each): each is Component => Boolean(each.fields)));
}
