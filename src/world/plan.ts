import type { Floor } from "../geometry/floor.ts";
import type { Region } from "../geometry/region.ts";
import type { Point } from "../geometry/segments.ts";
import type { Penalty } from "../navigation/penalties.ts";
import type { Model } from "./model.ts";
import type { Origin } from "./origin.ts";
import type { Slot } from "./schedule.ts";
import type { Amount, Collision } from "./values.ts";

export interface Target {
  readonly name: string;
  readonly area: Region;
  readonly stay: boolean;
}

/** For each step of a route, the targets to choose from, by index. */
export type RouteSteps = number[][];

/** What agents are made from. */
export interface Traits {
  readonly model: number;
  readonly route: RouteSteps;
  readonly speed: Amount;
  readonly radius: Amount;
  readonly delay: Amount;
}

export interface Crowd extends Traits {
  readonly name: string;
  readonly count: number;
  /** Where they enter: anywhere in an area, or each at its own position. */
  readonly place: Region | readonly Point[];
  readonly start: number;
  /** Agents a second; Infinity for all at once. */
  readonly rate: number;
}

/** A checked scene in world coordinates, with its names looked up and its defaults filled in. It never changes. */
export interface Plan {
  readonly seed: number;
  readonly dt: number;
  readonly duration: number;
  readonly collision: Collision;
  readonly origin: Origin;
  readonly floor: Floor;
  readonly targets: readonly Target[];
  readonly penalties: readonly Penalty[];
  readonly crowds: readonly Crowd[];
  readonly lines: readonly { readonly name: string; readonly ends: Float64Array }[];
  readonly areas: readonly { readonly name: string; readonly area: Region }[];
  readonly models: readonly Model[];
  /** The scene's model, as an index into `models`. */
  readonly model: number;
  readonly slots: readonly Slot[];
  /** By the name of the model or mod system. */
  readonly params: ReadonlyMap<string, Record<string, unknown>>;
}
