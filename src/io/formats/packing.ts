import { decode, encode } from "@msgpack/msgpack";
import { type Path, problemAt } from "../../engine/validate.ts";

const DEEPEST = 50;

/** MessagePack in which numbers keep every bit, -0 too, and keys keep their order. */
export function pack(value: unknown): Uint8Array {
  return encode(value, { forceIntegerToFloat: true, ignoreUndefined: true });
}

export function unpack(bytes: Uint8Array): unknown {
  // Byte arrays are decoded as views, which must not be views of the caller's memory.
  return decode(new Uint8Array(bytes));
}

/** Refuses what `pack` would lose without a word, such as a Map, a function or a class instance. */
export function checkPackable(value: unknown, path: Path): void {
  if (value === null || !["object", "function", "bigint", "symbol"].includes(typeof value)) return;
  const isPlain = Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value));
  if (!isPlain || path.length > DEEPEST) {
    const what = isPlain ? "a value that holds itself" : `a ${Object(value).constructor?.name}`;
    throw problemAt(path.slice(0, 6), `${what} cannot be saved. Keep to numbers, text, lists and plain objects.`);
  }
  for (const [key, inner] of Object.entries(value as object)) {
    if (typeof inner !== "number") checkPackable(inner, [...path, Array.isArray(value) ? Number(key) : key]);
  }
}
