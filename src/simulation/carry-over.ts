// What of a running world still has a meaning under other systems or parameters.

import { Heading } from "../../components/heading.ts";
import { COMMAND_COMPONENTS, CORE_COMPONENTS } from "../../components/index.ts";
import type { Component } from "../engine/component.ts";
import { InputError, show } from "../engine/errors.ts";
import type { Runner } from "../world/runner.ts";
import type { Slot } from "../world/schedule.ts";
import type { World } from "../world/world.ts";
import type { Saved } from "./saving.ts";
import type { State } from "./state.ts";

/**
 * A field is kept if a system still declares it with the same type. A system keeps its `state`, and does not
 * `start` again, unless it has new fields or would now make another state. What was unclaimed before stays.
 */
export function carryOver({ state }: Saved, old: Runner, { compiled, storage }: World, runner: Runner): State {
  const lost = state.models.find((name) => !compiled.models.some((model) => model.name === name));
  if (lost !== undefined)
    throw new InputError(
      `the running world uses the model ${show(lost)}, which is gone. Restore its name, or restart.`,
    );
  const isInUse = ({ model, addOn }: Slot): boolean =>
    (model < 0 || state.models.includes(compiled.models[model].name)) &&
    (!addOn || addOn.isUsedBy(compiled) || (state.uses ?? []).includes(addOn.name));
  const slots = runner.slots.filter(isInUse);
  const componentsOf = ({ system }: Slot): Component[] =>
    (system.components ?? []).map((each) => storage.resolve(each));
  const declared: Component[] = [
    ...CORE_COMPONENTS,
    ...slots.flatMap(componentsOf),
    // A heading that no system turns any more is dropped, so that the agent faces the way that it moves.
    ...COMMAND_COMPONENTS.filter((each) => each !== Heading).map((each) => storage.resolve(each)),
  ];
  const claimed = [...CORE_COMPONENTS, ...old.running.flatMap(({ slot }) => slot.system.components ?? [])];
  const components = state.components.flatMap(({ name, members, fields }) => {
    if (!claimed.some((component) => component.name === name)) return [{ name, members, fields }];
    const now = declared.find((component) => component.name === name);
    if (!now || now.optional !== (members !== null)) return [];
    return [{ name, members, fields: fields.filter(([field, type]) => now.fields[field] === type) }];
  });
  const isWhole = ({ name, fields }: Component): boolean =>
    components.find((kept) => kept.name === name)?.fields.length === Object.keys(fields).length;
  const goesOn = (label: string): boolean => {
    const before = old.running.find(({ slot }) => slot.label === label);
    if (!before || (!before.slot.system.state && before.state != null)) return true;
    const { system, owner } = slots.find((slot) => slot.label === label) ?? {};
    if (!system || String(before.slot.system.state) !== String(system.state)) return false;
    const readsParams = (system.state?.length ?? 0) > 1;
    if (readsParams && JSON.stringify(before.params) !== JSON.stringify(compiled.params.get(owner as string)))
      return false;
    return (system.components ?? []).every((each) => isWhole(storage.resolve(each)));
  };
  return { ...state, components, systems: state.systems.filter(([label]) => goesOn(label)) };
}
