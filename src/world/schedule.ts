import { Heading } from "../../components/heading.ts";
import { InputError, show } from "../engine/errors.ts";
import { unknownName } from "../engine/suggest.ts";
import { problemAt } from "../engine/validate.ts";
import type { AddOn, Catalogue } from "./catalogue.ts";
import type { Model } from "./model.ts";
import { PASSES, type System } from "./system.ts";

/** One place in the step. A system that several models list has a slot for each. */
export interface Slot {
  /** `name`, or `model/name`. */
  readonly label: string;
  readonly system: System;
  /** Whose agents it runs on; -1 for all. */
  readonly model: number;
  /** The key of its parameters in the scene's `params`. */
  readonly owner: string;
  /** The add-on that it belongs to, without which it does not run. */
  readonly addOn?: AddOn;
  /** The names that it answers to, those of the system that it replaced included. */
  readonly names: readonly string[];
  /** Whether it keeps its order among the other fixed slots. */
  readonly fixed: boolean;
}

/** The names that a slot's system requires. */
export const requirementsOf = ({ system }: Slot): string[] => [system.requires ?? []].flat();

/**
 * The order of a step. Within a pass: the opening core systems, each model's, the add-ons', the mods',
 * then the closing core systems, as far as `before` and `after` leave it so.
 */
export function schedule({ core, models, addOns, systems }: Catalogue, disabled: readonly string[]): Slot[] {
  const slotOf = (system: System, model: number, fixed: boolean, addOn?: AddOn): Slot => {
    const list = addOn ?? models[model];
    const owner = list ? list.name : system.name;
    const label = list ? `${owner}/${system.name}` : system.name;
    return {
      label,
      system,
      model,
      owner,
      addOn,
      names: [label, system.name],
      fixed: fixed && !system.before && !system.after,
    };
  };
  const keepsHeading = ({ name, components = [] }: System): boolean =>
    name === core.face.name || components.some((component) => component.name === Heading.name);
  const systemsOf = ({ systems }: Model): readonly System[] =>
    systems.some(keepsHeading) ? systems : [...systems, core.face];
  let slots = [
    ...core.opening.map((system) => slotOf(system, -1, true)),
    ...models.flatMap((model, index) => systemsOf(model).map((system) => slotOf(system, index, true))),
    ...addOns.flatMap((addOn) => addOn.systems.map((system) => slotOf(system, -1, true, addOn))),
    ...systems.filter((system) => !system.replaces).map((system) => slotOf(system, -1, false)),
    ...core.closing.map((system) => slotOf(system, -1, true)),
  ];
  for (const { system, label } of slots) {
    if (system.replaces)
      throw new InputError(
        `system ${show(label)}: a model cannot use \`replaces\`. List the systems that it should have.`,
      );
  }
  for (const system of systems.filter(({ replaces }) => replaces)) {
    const replaced = named(slots, system.replaces ?? "", `system ${show(system.name)}, replaces`);
    slots = slots.map((old) => {
      if (!replaced.includes(old)) return old;
      const slot = slotOf(system, old.model, old.fixed, old.addOn);
      return { ...slot, owner: system.name, names: [...slot.names, ...old.names] };
    });
  }
  for (const slot of slots)
    for (const name of requirementsOf(slot)) named(slots, name, `system ${show(slot.label)}, requires`);
  const off = disabled.flatMap((name, index) => named(slots, name, `disable[${index}]`));
  const essential = off.find(({ system }) => core.opening.includes(system) || core.closing.includes(system));
  if (essential)
    throw problemAt(["disable"], `${show(essential.label)} is part of the engine. Name a model's or a mod's system.`);
  return sort(slots).filter((slot) => !off.includes(slot));
}

function named(slots: readonly Slot[], name: string, place: string): Slot[] {
  const matches = slots.filter((slot) => slot.names.includes(name));
  if (matches.length > 0) return matches;
  throw new InputError(`${place}: ${unknownName("system", name, new Set(slots.flatMap((slot) => slot.names)))}`);
}

function sort(slots: readonly Slot[]): Slot[] {
  const passOf = (slot: Slot): number => PASSES.indexOf(slot.system.pass);
  const usual = slots.toSorted((a, b) => passOf(a) - passOf(b));
  const earlier = new Map(usual.map((slot) => [slot, [] as Slot[]]));
  const order = (first: Slot, second: Slot): void => {
    if (passOf(first) > passOf(second)) {
      const [a, b] = [first, second].map(({ label, system }) => `${show(label)} (pass "${system.pass}")`);
      throw new InputError(`system ${a} cannot run before ${b}. Change the pass, or \`before\` or \`after\`.`);
    }
    if (first !== second) earlier.get(second)?.push(first);
  };
  for (const [index, slot] of usual.entries()) {
    const { before = [], after = [] } = slot.system;
    const place = `system ${show(slot.label)}`;
    const previous = usual.slice(0, index).findLast((other) => other.fixed);
    if (slot.fixed && previous) earlier.get(slot)?.unshift(previous);
    for (const name of [before].flat()) for (const other of named(usual, name, `${place}, before`)) order(slot, other);
    for (const name of [after].flat()) for (const other of named(usual, name, `${place}, after`)) order(other, slot);
  }

  const sorted = new Set<Slot>();
  const visit = (slot: Slot, waiting: Slot[]): void => {
    if (sorted.has(slot)) return;
    if (waiting.includes(slot)) {
      const circle = waiting.slice(waiting.indexOf(slot)).map(({ label }) => show(label));
      throw new InputError(
        `the systems ${circle.join(", ")} each wait for another. Drop a \`before\` or an \`after\`.`,
      );
    }
    for (const other of earlier.get(slot) ?? []) visit(other, [...waiting, slot]);
    sorted.add(slot);
  };
  // A slot is visited no sooner than those that it follows, or it would pull them forward.
  const turnOf = (slot: Slot): number =>
    Math.max(
      usual.indexOf(slot),
      ...(slot.system.after ? (earlier.get(slot) ?? []) : []).map((other) => usual.indexOf(other) + 0.5),
    );
  for (const slot of usual.toSorted((a, b) => turnOf(a) - turnOf(b))) visit(slot, []);
  return [...sorted];
}
