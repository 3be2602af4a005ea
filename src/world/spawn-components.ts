// The values that `spawn` gives to the components of mods and models.
import { COMMAND_COMPONENTS, CORE_COMPONENTS } from "../../components/index.ts";
import type { Component } from "../engine/component.ts";
import { show } from "../engine/errors.ts";
import { ARRAY_TYPES } from "../engine/heap.ts";
import { unknownName } from "../engine/suggest.ts";
import { problemAt } from "../engine/validate.ts";

/** A component, and the values of some of its fields. */
export type ComponentValues = readonly [component: Component, values: Record<string, number>];

const RESERVED: readonly Component[] = [...CORE_COMPONENTS, ...COMMAND_COMPONENTS];

/** Looks up the components of a spawn among those that are `declared`, and checks that each value fits its field. */
export function resolveComponents(
  given: Readonly<Record<string, Record<string, number>>>,
  declared: readonly Component[],
): ComponentValues[] {
  const known = declared.filter((component) => !RESERVED.includes(component));
  return Object.entries(given).map(([name, values]) => {
    const path = ["spawn", "components", name];
    const component = known.find((each) => each.name === name);
    if (!component && RESERVED.some((each) => each.name === name))
      throw problemAt(path, "the engine sets this component. Use the other options of spawn, or a command.");
    if (!component)
      throw problemAt(path.slice(0, 2), unknownName("component", name, new Set(known.map((each) => each.name))));
    for (const [field, value] of Object.entries(values)) {
      if (!Object.hasOwn(component.fields, field))
        throw problemAt(path, unknownName("field", field, Object.keys(component.fields)));
      const type = component.fields[field];
      const cell = new ARRAY_TYPES[type](1).fill(value);
      const fits = type === "f32" ? Number.isFinite(cell[0]) : cell[0] === value;
      if (!fits) throw problemAt([...path, field], `a field of type ${type} cannot hold ${show(value)}.`);
    }
    return [component, values];
  });
}
