// One component's data, as a snapshot holds it.
import { type Component, defineComponent } from "../engine/component.ts";
import { ARRAY_TYPES, type Arrays, type NumberType } from "../engine/heap.ts";

/** A field's values are in id order, little-endian. */
export type SavedField = [name: string, type: NumberType, bytes: Uint8Array];

export interface SavedComponent {
  name: string;
  /** For an optional component: 1 for each agent that has it. */
  members: Uint8Array | null;
  fields: SavedField[];
}

/** A copy of a field's values. The saved bytes need not be aligned. */
export function valuesOf([, type, bytes]: SavedField): Arrays[NumberType] {
  return new ARRAY_TYPES[type](new Uint8Array(bytes).buffer);
}

/** The declaration that the component had when it was saved. */
export function componentOf({ name, members, fields }: SavedComponent): Component {
  const types = Object.fromEntries(fields.map(([field, type]) => [field, type]));
  return defineComponent(name, types, { optional: members !== null });
}
