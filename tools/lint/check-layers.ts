// Holds source files to the layer table.
import { EXEMPT, LAYERS, type Layer } from "./layers.ts";
import type { SourceFile } from "./source-files.ts";

interface Place {
  readonly folder: string;
  readonly layer: Layer;
  readonly height: number;
}

const isIn = (path: string, folder: string): boolean => path === folder || path.startsWith(`${folder}/`);
const isExempt = (path: string): boolean => EXEMPT.some((folder) => isIn(path, folder));
const isKernel = (path: string): boolean => path.endsWith(".kernel.ts");
/** A file of plain constants, which is both TypeScript and AssemblyScript. */
const isLayout = (path: string): boolean => path.endsWith(".layout.ts");

/** The longest folders come first, so that a sub-folder's own row wins. */
const PLACES: readonly Place[] = LAYERS.flatMap((layer, height) =>
  layer.folders.map((folder) => ({ folder, layer, height })),
).sort((a, b) => b.folder.length - a.folder.length);

const placeOf = (path: string): Place | undefined => PLACES.find(({ folder }) => isIn(path, folder));

const KERNEL_RULE = "a kernel imports only other kernels, layouts and generated code";

/** Why the file at `path` may not import `target`, if it may not. */
function objection(path: string, from: Place, target: string): string | undefined {
  if (isKernel(path) && isExempt(target)) return undefined;
  if (isKernel(path) !== isKernel(target) && !isLayout(target))
    return isKernel(path) ? KERNEL_RULE : "only kernels import kernels";
  const to = placeOf(target);
  if (!to) return "it is in no layer";
  if (to.folder === from.folder) return undefined;
  if (to.height > from.height) return `${to.folder} is above ${from.folder}`;
  if (to.height === from.height) return from.layer.mutual ? undefined : `${to.folder} is beside ${from.folder}`;
  // The mod API is TypeScript, which a kernel cannot import.
  const only = isKernel(path) ? undefined : from.layer.only;
  if (!only || only.some((folder) => isIn(target, folder))) return undefined;
  return `${from.folder} imports only ${only.join(", ")}`;
}

/** Describes each import and each use of a platform in a file that the layer table forbids. */
export function checkLayers({ path, imports, packages, platforms }: SourceFile): string[] {
  if (isExempt(path)) return [];
  const from = placeOf(path);
  if (!from) return [`${path} is in no layer. Give its folder a row.`];
  const wrongImports = imports.flatMap(({ target, line }) => {
    const reason = objection(path, from, target);
    return reason ? [`${path}:${line} may not import ${target}: ${reason}.`] : [];
  });
  const wrongPackages = (isKernel(path) ? packages : []).map(
    ({ name, line }) => `${path}:${line} may not import ${name}: ${KERNEL_RULE}.`,
  );
  const wrongPlatforms = platforms
    .filter(({ platform }) => !from.layer.platforms?.includes(platform))
    .map(({ platform, name, line }) => `${path}:${line} may not use ${name}: ${from.folder} runs without ${platform}.`);
  return [...wrongImports, ...wrongPackages, ...wrongPlatforms];
}
