// What has changed in the built-in components and systems since release 0.1.0, so that older saves still open.
import type { NumberType } from "../engine/heap.ts";

/** One change. It uses the names as the rows before it left them, and names a system by its label, as `model/name`. */
export type Migration =
  | { kind: "rename-component"; from: string; to: string }
  | { kind: "rename-field"; component: string; from: string; to: string }
  | { kind: "retype-field"; component: string; field: string; to: NumberType }
  | { kind: "rename-system"; from: string; to: string };

/**
 * Oldest first. A save records how many rows there were when it was made, and passes through the rest. So add rows at
 * the end, and never change or remove one. A new component or field needs no row: it starts at zero.
 */
export const MIGRATIONS: readonly Migration[] = [{ kind: "rename-component", from: "Berth", to: "CornerClearance" }];
