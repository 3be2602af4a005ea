// What a file is, by its name.
import { InputError } from "../../engine/errors.ts";
import { counted, MOST_BYTES } from "../../engine/limits.ts";

export type FileKind = keyof typeof MOST_BYTES;

export const PLAN_EXTENSIONS = new Map<string, "wkt" | "tiled" | "map" | "scen" | "vadere" | "dxf">([
  ["wkt", "wkt"],
  ["tmx", "tiled"],
  ["tmj", "tiled"],
  ["map", "map"],
  ["scen", "scen"],
  ["scenario", "vadere"],
  ["dxf", "dxf"],
]);

/** In small letters, without its dot. */
export const extensionOf = (name: string): string => /\.([^./\\]*)$/.exec(name)?.[1].toLowerCase() ?? "";

/** A file's name without its folders and its extension. */
export const stemOf = (name: string): string => name.replace(/^.*[/\\]/s, "").replace(/(?<=.)\.\w+$/, "");

/** A Tiled map may be `.json` too, and shows only by its content. */
export function kindOf(name: string): FileKind {
  const extension = extensionOf(name);
  if (PLAN_EXTENSIONS.has(extension) || extension === "dwg") return "plan";
  if (["csv", "tsv", "txt", "sqlite", "sqlite3", "db"].includes(extension)) return "recording";
  return ["snapshot", "replay"].includes(extension) ? "save" : "scene";
}

export function checkFileSize(kind: FileKind, bytes: number): void {
  if (bytes > MOST_BYTES[kind])
    throw new InputError(
      `it is over ${counted(MOST_BYTES[kind] / 1e6)} MB, which is the limit for a ${kind}. Take a part of it.`,
    );
}
