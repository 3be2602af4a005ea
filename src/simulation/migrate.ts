// Brings an older save's names and types up to date, by the rows of the migration table.
import { BUILT_IN } from "../../systems/index.ts";
import type { Component } from "../engine/component.ts";
import { InputError, show } from "../engine/errors.ts";
import { ARRAY_TYPES, type NumberType } from "../engine/heap.ts";
import type { Scene } from "../scene/schema.ts";
import { schedule } from "../world/schedule.ts";
import { MIGRATIONS, type Migration } from "./migrations.ts";
import { describeRelease, FIRST_RELEASE, type Release, THIS_RELEASE } from "./release.ts";
import { componentOf, type SavedComponent, type SavedField, valuesOf } from "./saved-component.ts";
import type { Saved } from "./saving.ts";

/** The rows that a save has not passed through. Throws if it comes from a release with more rows. */
export function migrationsDue(kind: string, passed = 0, release: Release = FIRST_RELEASE): readonly Migration[] {
  if (passed <= MIGRATIONS.length) return MIGRATIONS.slice(passed);
  throw new InputError(
    `the ${kind} was made by the later release ${describeRelease(release)}, and this is ${describeRelease(THIS_RELEASE)}. Upgrade Crowdwright.`,
  );
}

/** Applies rows to a snapshot's body. A component that a mod declares just as it was saved is the mod's, and stays. */
export function migrate(saved: Saved, rows: readonly Migration[], ofMods: readonly Component[] = []): Saved {
  if (rows.length === 0) return saved;
  const layoutOf = ({ name, fields, optional }: Component): string => JSON.stringify([name, fields, optional]);
  const modLayouts = new Set(ofMods.map(layoutOf));
  const components = saved.state.components.map((component) =>
    modLayouts.has(layoutOf(componentOf(component))) ? component : rows.reduce(migrateComponent, component),
  );
  const twin = components.find(({ name }, index) => components.findIndex((other) => other.name === name) < index);
  if (twin)
    throw new InputError(
      `a mod's component in the snapshot is named ${show(twin.name)}, as a built-in one now is. Open it with release ${describeRelease(saved.release ?? FIRST_RELEASE)}.`,
    );
  const systems = saved.state.systems.map(([label, state]): [string, unknown] => [
    rows.reduce((name, row) => (row.kind === "rename-system" && row.from === name ? row.to : name), label),
    state,
  ]);
  return { ...saved, scene: migrateDisable(saved.scene, rows), state: { ...saved.state, components, systems } };
}

/** Renames the systems in the `disable` of a scene or a tuning, which comes and goes as JSON. */
export function migrateDisable(json: string, rows: readonly Migration[]): string {
  const renames = rows.filter((row) => row.kind === "rename-system");
  if (renames.length === 0) return json;
  const scene: Pick<Scene, "disable"> = JSON.parse(json);
  if (!scene.disable) return json;
  const current = new Set(schedule(BUILT_IN, []).flatMap(({ names }) => names));
  // A name without a model's means the systems of that name in all models, so it stays while any is left.
  const shortNameOf = (label: string): string => label.slice(label.indexOf("/") + 1);
  const disable = scene.disable.flatMap((given) => {
    let labels: string[] = [];
    for (const { from, to } of renames) {
      if (given === from || given === shortNameOf(from) || labels.includes(from))
        labels = [...labels.filter((label) => label !== from), to];
    }
    return labels.length === 0 || (!given.includes("/") && current.has(given)) ? [given, ...labels] : labels;
  });
  return JSON.stringify({ ...scene, disable });
}

function migrateComponent(saved: SavedComponent, row: Migration): SavedComponent {
  if (row.kind === "rename-component") return saved.name === row.from ? { ...saved, name: row.to } : saved;
  if (row.kind === "rename-system" || row.component !== saved.name) return saved;
  const fields = saved.fields.map((field): SavedField => {
    const [name, type, bytes] = field;
    if (row.kind === "rename-field") return name === row.from ? [row.to, type, bytes] : field;
    return name === row.field ? retype(saved.name, field, row.to) : field;
  });
  return { ...saved, fields };
}

/** A float type rounds to its nearest value. A whole-number type must hold the value exactly. */
function retype(component: string, field: SavedField, type: NumberType): SavedField {
  const old = valuesOf(field);
  const values = new ARRAY_TYPES[type](old.length);
  values.set(old);
  const isFloat = type === "f32" || type === "f64";
  const misfit = old.find((value, i) => (isFloat ? !Number.isFinite(values[i]) : values[i] !== value));
  if (misfit === undefined) return [field[0], type, new Uint8Array(values.buffer)];
  throw new InputError(
    `the snapshot holds ${misfit} in ${component}.${field[0]}, which is now ${type} and cannot hold that. Open it with the release that made it.`,
  );
}
