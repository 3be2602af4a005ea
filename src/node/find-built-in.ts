import { statSync } from "node:fs";
import { InputError } from "../engine/errors.ts";
import { unknownName } from "../engine/suggest.ts";

/** The built-in thing of this name, or undefined if the name is that of a file. `path` is where that file would be. */
export function findBuiltIn<Thing>(
  kind: string,
  builtIn: ReadonlyMap<string, Thing>,
  name: string,
  path = name,
): Thing | undefined {
  if (/[./\\]/.test(name) || statSync(path, { throwIfNoEntry: false })?.isFile()) return undefined;
  if (builtIn.has(name)) return builtIn.get(name);
  throw new InputError(`no such file, and ${unknownName(`built-in ${kind}`, name, builtIn.keys())}`);
}
