import { InputError, show } from "../engine/errors.ts";

/** Applies `key.path=value` to a scene. The value is JSON, or else text. A list's index may stand in brackets. */
export function setValue(scene: unknown, assignment: string): void {
  const refuse = (problem: string): InputError => new InputError(`--set ${assignment}: ${problem}`);
  const equals = assignment.indexOf("=");
  const keys = assignment
    .slice(0, equals)
    .replace(/\[(\d+)\]/g, ".$1")
    .split(".");
  if (equals < 0 || keys.includes("")) throw refuse("write it as key.path=value, such as crowds.0.count=100.");

  let holder = scene;
  for (const [depth, key] of keys.entries()) {
    const place = keys.slice(0, depth).join(".") || "the scene";
    if (typeof holder !== "object" || holder === null)
      throw refuse(`${place} is ${show(holder)}, which has no parts. Set it whole.`);
    if (Array.isArray(holder) && !(/^\d+$/.test(key) && Number(key) <= holder.length)) {
      throw refuse(`${place} is a list of ${holder.length}. Give an index, counted from 0, and not ${show(key)}.`);
    }
    const isLast = depth === keys.length - 1;
    if (isLast || !Object.hasOwn(holder, key)) {
      const value = isLast ? parseValue(assignment.slice(equals + 1)) : keys[depth + 1] === "0" ? [] : {};
      // Defined and not assigned, so that a key like __proto__ is just a key.
      Object.defineProperty(holder, key, { value, enumerable: true, writable: true, configurable: true });
    }
    holder = Reflect.get(holder, key);
  }
}

function parseValue(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
