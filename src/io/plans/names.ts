import { InputError } from "../../engine/errors.ts";
import { unknownName } from "../../engine/suggest.ts";

/** The file's names that an option stands for, in any letter case; undefined if it is not given. "none" is no name. */
export function namesAmong(
  known: readonly string[],
  given: readonly string[] | undefined,
  option: string,
): Set<string> | undefined {
  const matches = given?.flatMap((name) => {
    const found = known.filter((each) => each.toLowerCase() === name.toLowerCase());
    if (found.length === 0 && name !== "none") throw new InputError(`--${option}: ${unknownName("name", name, known)}`);
    return found;
  });
  return matches && new Set(matches);
}
