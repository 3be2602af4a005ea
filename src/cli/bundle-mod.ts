import { resolve } from "node:path";

/**
 * A mod and its imports as one script for the page. The script exports a function that takes
 * `require`, so that the page can hand in the `crowdwright` that it is running.
 */
export async function bundleMod(file: string): Promise<string> {
  const { build } = await import("rolldown");
  const { output } = await build({
    input: resolve(file),
    external: ["crowdwright"],
    platform: "browser",
    tsconfig: false,
    logLevel: "silent",
    write: false,
    output: { format: "cjs", exports: "named", codeSplitting: false },
  });
  return `export default (require) => { const module = { exports: {} }; const { exports } = module;\n${output[0].code}\nreturn module.exports.default; };`;
}
