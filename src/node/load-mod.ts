import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { InputError, messageOf } from "../engine/errors.ts";
import * as crowdwright from "../index.ts";
import { partsOf } from "../world/catalogue.ts";
import { inFile } from "./file-errors.ts";

/**
 * Runs a TypeScript or JavaScript file, and resolves to the mod that is its default export. The file may be in any
 * folder: its `crowdwright` import is this package.
 *
 * @throws InputError if the file cannot be read or run, or exports no mod.
 * @example
 * const sim = await createSimulation(scene, { mods: [await loadMod("wind.ts")] });
 */
export async function loadMod(file: string): Promise<crowdwright.Mod> {
  try {
    const exported = await evaluate(resolve(file), await readFile(file, "utf8"));
    if (exported === undefined)
      throw new InputError("it has no default export. Write `export default defineSystem(...)`.");
    return partsOf(exported);
  } catch (error) {
    throw inFile(file, error);
  }
}

async function evaluate(filename: string, source: string): Promise<unknown> {
  const { createJiti } = await import("jiti");
  const jiti = createJiti(filename, {
    virtualModules: { crowdwright },
    fsCache: false,
    moduleCache: false,
    interopDefault: false,
  });
  try {
    const exports = Object(await jiti.evalModule(source, { filename, async: true, forceTranspile: true }));
    const isCommonJs = !exports.__esModule && !("default" in exports) && Object.keys(exports).length > 0;
    return isCommonJs ? exports : exports.default;
  } catch (error) {
    if (error instanceof InputError) throw error;
    const line = lineIn(filename, error);
    const cause = messageOf(error).split("\n")[0].trim().replace(/\.$/, "");
    throw new InputError(`${line ? `line ${line}: ` : ""}${cause}. Mend the mod's code.`, { cause: error });
  }
}

/** The line of a file that an error's stack or message points to, if it does. */
export function lineIn(filename: string, error: unknown): number | undefined {
  const after = String(Object(error).stack).split(`${filename}:`)[1];
  return Number.parseInt(after, 10) || undefined;
}
