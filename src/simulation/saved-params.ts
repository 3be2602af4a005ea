// A save records the value of every parameter, so that it goes on with the same ones after a default has changed.
import { show } from "../engine/errors.ts";
import { placeOf } from "../engine/validate.ts";
import type { Scene } from "../scene/schema.ts";
import type { Catalogue } from "../world/catalogue.ts";
import type { World } from "../world/world.ts";

/** Values with the defaults filled in, by model, add-on or mod system, and then by parameter. */
export type ResolvedParams = Record<string, Record<string, unknown>>;

const DEEPEST = 50;

/** Leaves out what JSON cannot hold, such as a function that a mod's schema makes. */
export function resolvedParamsOf({ compiled }: World): ResolvedParams {
  const owners = [...compiled.params].flatMap(([owner, params]) => {
    const values = Object.entries(params).filter(([, value]) => isJson(value));
    return values.length > 0 ? [[owner, Object.fromEntries(values)]] : [];
  });
  return Object.fromEntries(owners);
}

/** Writes into a scene's `params` each saved value that it would no longer resolve to, and warns where it cannot. */
export function keepParams(
  scene: Scene,
  saved: ResolvedParams,
  { models, addOns, systems }: Catalogue,
): { scene: Scene; warnings: string[] } {
  const warnings: string[] = [];
  let { params } = scene;
  for (const { name: owner, params: schemas = {} } of [...models, ...addOns, ...systems]) {
    for (const [name, value] of Object.entries(ownValue(saved, owner) ?? {})) {
      const schema = ownValue(schemas, name);
      const given = ownValue(params, owner);
      const now = schema?.safeParse(ownValue(given, name));
      if (isEqual(now?.data, value)) continue;
      if (isEqual(schema?.safeParse(value).data, value)) {
        params = { ...params, [owner]: { ...given, [name]: value } };
        continue;
      }
      const today = now ? `which it can no longer be, so it is ${show(now.data)}` : "and that parameter is gone";
      warnings.push(
        `the save was made with ${placeOf(["params", owner, name])} at ${show(value)}, ${today}. For the very same run, use the mods and the release that made it.`,
      );
    }
  }
  return { scene: params === scene.params ? scene : { ...scene, params }, warnings };
}

/** A name such as "constructor" must not find what every object inherits. */
function ownValue<Value>(record: Readonly<Record<string, Value>> | undefined, key: string): Value | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

function isJson(value: unknown, depth = 0): boolean {
  if (typeof value !== "object" || value === null)
    return value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
  const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  return isPlain && depth < DEEPEST && Object.values(value).every((inner) => isJson(inner, depth + 1));
}

/** Compares with a value from JSON, whatever the order of the keys. */
function isEqual(value: unknown, json: unknown): boolean {
  if (typeof value !== "object" || typeof json !== "object" || value === null || json === null) return value === json;
  const entries = Object.entries(json);
  return (
    Array.isArray(value) === Array.isArray(json) &&
    Object.keys(value).length === entries.length &&
    entries.every(([key, inner]) => isEqual(Reflect.get(value, key), inner))
  );
}
