import { dirname, relative, resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { InputError, messageOf } from "../engine/errors.ts";
import type { ModBundle } from "../viewer/worker/protocol.ts";

/** A file as the user would name it. */
const shortly = (file: string): string => relative(".", file).replaceAll("\\", "/");

/**
 * A mod and its imports as one script for the page. The script exports a function that takes `require`, so that the
 * page can hand in the `crowdwright` that it is running. `onFile` hears of each file read, also if one is broken.
 */
export async function bundleMod(file: string, onFile: (path: string) => void): Promise<ModBundle> {
  const { build } = await import("rolldown");
  try {
    const { output } = await build({
      input: resolve(file),
      external: ["crowdwright"],
      platform: "browser",
      tsconfig: false,
      logLevel: "silent",
      write: false,
      plugins: [
        { name: "files", load: (id) => void (id.startsWith("\0") || id.includes("node_modules") || onFile(id)) },
      ],
      output: {
        format: "cjs",
        exports: "named",
        codeSplitting: false,
        postBanner: "export default (require) => { const module = { exports: {} }; const { exports } = module;",
        postFooter: "return module.exports.default; };",
        sourcemap: "hidden",
        sourcemapExcludeSources: true,
        sourcemapPathTransform: (source, map) => shortly(resolve(dirname(map), source)),
      },
    });
    return { file, code: output[0].code, map: String(output[0].map) };
  } catch (error) {
    const [first = error] = Object(error).errors ?? [];
    const { id = file, loc } = Object(first);
    const [cause] = stripVTControlCharacters(messageOf(first)).trim().split("\n");
    throw new InputError(
      `${shortly(id)}${loc ? `, line ${loc.line}` : ""}: ${cause.replace(/^\[\w+\] (Error: )?/, "")}`,
    );
  }
}
