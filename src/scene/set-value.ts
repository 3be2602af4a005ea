import { InputError, show } from "../engine/errors.ts";

/**
 * Sets one value of a scene in place, and adds any objects and lists that are missing on the way. `path` is keys joined
 * by dots, such as `crowds.0.count` or `crowds[0].count`.
 */
export function setValue(scene: unknown, path: string, value: unknown): void {
  const keys = path.replace(/\[(\d+)\]/g, ".$1").split(".");
  if (keys.includes("")) throw new InputError("write the place as key.path, such as crowds.0.count.");

  let holder = scene;
  for (const [depth, key] of keys.entries()) {
    const place = keys.slice(0, depth).join(".") || "the scene";
    if (typeof holder !== "object" || holder === null)
      throw new InputError(`${place} is ${show(holder)}, which has no parts. Set it whole.`);
    if (Array.isArray(holder) && !(/^\d+$/.test(key) && Number(key) <= holder.length)) {
      throw new InputError(
        `${place} is a list of ${holder.length}. Give an index, counted from 0, and not ${show(key)}.`,
      );
    }
    const isLast = depth === keys.length - 1;
    if (isLast || !Object.hasOwn(holder, key)) {
      const part = isLast ? copyOf(value) : keys[depth + 1] === "0" ? [] : {};
      // Defined and not assigned, so that a key like __proto__ is just a key.
      Object.defineProperty(holder, key, { value: part, enumerable: true, writable: true, configurable: true });
    }
    holder = Reflect.get(holder, key);
  }
}

/**
 * Copies plain data deeply, so that no two places share an object. They may in a scene that code made, and one change
 * would then show in both.
 */
export function copyOf<Value>(value: Value): Value {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(copyOf) as Value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copyOf(part)])) as Value;
}
