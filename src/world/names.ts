import { unknownName } from "../engine/suggest.ts";
import { type Path, problemAt } from "../engine/validate.ts";

export function indexOfName(kind: string, list: readonly { name: string }[], name: string, path: Path): number {
  const index = list.findIndex((entry) => entry.name === name);
  if (index >= 0) return index;
  const known = list.map((entry) => entry.name);
  throw problemAt(path, unknownName(kind, name, known));
}
