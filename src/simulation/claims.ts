// Compares what a snapshot holds with what today's systems declare.
import { COMMAND_COMPONENTS, CORE_COMPONENTS } from "../../components/index.ts";
import { BUILT_IN } from "../../systems/index.ts";
import type { Component } from "../engine/component.ts";
import { InputError, show } from "../engine/errors.ts";
import type { Storage } from "../engine/storage.ts";
import type { Slot } from "../world/schedule.ts";
import { describeRelease, type Release, THIS_RELEASE } from "./release.ts";
import type { SavedComponent } from "./saved-component.ts";

export type SystemState = [label: string, state: unknown];

/** What a snapshot holds and no system takes. */
export interface Unclaimed {
  states: SystemState[];
  /** One for each of those states, and for each component that no system declares. */
  warnings: string[];
}

const { core, models, addOns } = BUILT_IN;
const BUILT_IN_OWNERS = new Set([...core.opening, ...core.closing, ...models, ...addOns].map(({ name }) => name));

/** Lists what none of `slots` claims. Throws if a component is declared in a way that its saved data does not fit. */
export function checkClaims(
  saved: { components: readonly SavedComponent[]; systems: readonly SystemState[] },
  slots: readonly Slot[],
  release: Release,
  storage: Storage,
): Unclaimed {
  const declared: { component: Component; owner?: string }[] = [
    ...CORE_COMPONENTS.map((component) => ({ component })),
    ...slots.flatMap(({ system, owner }) =>
      (system.components ?? []).map((component) => ({ component: storage.resolve(component), owner })),
    ),
    ...COMMAND_COMPONENTS.map((component) => ({ component: storage.resolve(component) })),
  ];
  const unclaimed: string[] = [];
  for (const data of saved.components) {
    const claim = declared.find(({ component }) => component.name === data.name);
    const change = claim && changeBetween(data, claim.component);
    if (change) throw new InputError(`the snapshot holds ${change}. ${adviceFor(claim.owner, release)}`);
    if (!claim) unclaimed.push(`the component ${show(data.name)}, which no system declares`);
  }
  const states = saved.systems.filter(
    ([label, state]) => state != null && !slots.some((slot) => slot.label === label && slot.system.state),
  );
  unclaimed.push(...states.map(([label]) => `a state of the system ${show(label)}, which is gone or keeps none now`));
  // The release that made this snapshot may only have carried the data along, so the cure names none.
  const cure = "To use it, go back to the mod or the release that wrote it.";
  return {
    states,
    warnings: unclaimed.map(
      (what) => `the snapshot holds ${what}. It has no effect, and stays in later saves. ${cure}`,
    ),
  };
}

/** A new field is no change: it starts at zero. */
function changeBetween({ name, members, fields }: SavedComponent, now: Component): string | undefined {
  const reach = (optional: boolean): string => (optional ? "optional" : "a component of every agent");
  if (now.optional !== (members !== null))
    return `${show(name)} as ${reach(!now.optional)}, and it is now ${reach(now.optional)}`;
  const changed = fields.find(([field, type]) => now.fields[field] !== type);
  if (!changed) return undefined;
  const [field, type] = changed;
  const today = Object.hasOwn(now.fields, field) ? `it is now ${now.fields[field]}` : `${name} now has no such field`;
  return `${show(`${name}.${field}`)} as ${type}, and ${today}`;
}

function adviceFor(owner: string | undefined, release: Release): string {
  if (owner !== undefined && !BUILT_IN_OWNERS.has(owner))
    return `Declare it as before in the mod ${show(owner)}, or load that mod as it was. Adding a field is safe.`;
  return `Release ${describeRelease(release)} made the snapshot, and this is ${describeRelease(THIS_RELEASE)}. Open it with that release.`;
}
