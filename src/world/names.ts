import { unknownName } from "../engine/suggest.ts";
import { type Path, problemAt } from "../engine/validate.ts";

/** The index of the entry with this name. An unknown name throws an error that suggests the known ones. */
export function indexOfName(kind: string, list: readonly { name: string }[], name: string, path: Path): number {
  const index = list.findIndex((entry) => entry.name === name);
  if (index >= 0) return index;
  const known = list.map((entry) => entry.name);
  throw problemAt(path, unknownName(kind, name, known));
}
