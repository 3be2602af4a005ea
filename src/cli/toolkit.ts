import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { digestOf } from "../node/studies/digest.ts";
import { THIS_RELEASE } from "../simulation/release.ts";
import type { Toolkit } from "../studies/toolkit.ts";
import { bundleMod } from "./bundle-mod.ts";

/** A copy on another system may have a byte-order mark and other line ends. */
const digestOfFile = (file: string): string => digestOf(readFileSync(file, "utf8").replace(/^\uFEFF|\r/g, ""));

/** A mod counts with the files that it imports, but not with packages. */
export async function toolkitOf(modFiles: readonly string[]): Promise<Toolkit> {
  const describe = async (file: string): Promise<Toolkit["mods"][number]> => {
    const imports = new Set<string>();
    // The mod has loaded, so a failure here only says that it would not run in a page.
    await bundleMod(file, (path) => imports.add(path)).catch(() => {});
    return { name: basename(file), digest: digestOf(digestOfFile(file), ...[...imports].map(digestOfFile).sort()) };
  };
  return { ...THIS_RELEASE, mods: await Promise.all(modFiles.map(describe)) };
}
