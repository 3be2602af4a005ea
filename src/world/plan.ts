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

/** A side that agents are on. The scene's schema says what the numbers mean. */
export interface Faction {
  readonly name: string;
  readonly leaders: number;
  readonly strength: number;
  readonly aggression: number;
  readonly fear: number;
}

/** For each step of a route, the targets to choose from, by index. */
export type RouteSteps = number[][];

/** What agents are made from. */
export interface Traits {
  readonly model: number;
  readonly faction: number;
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
  /** The sizes of its groups, in the order in which they enter. Without it, everyone is alone. */
  readonly groups?: Uint8Array;
  /** Speeds by the size of the group, from 1, which then take the place of `speed`. */
  readonly groupSpeeds?: readonly number[];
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
  readonly factions: readonly Faction[];
  readonly crowds: readonly Crowd[];
  readonly lines: readonly { readonly name: string; readonly ends: Float64Array }[];
  readonly areas: readonly { readonly name: string; readonly area: Region }[];
  readonly recordsPaths: boolean;
  readonly models: readonly Model[];
  /** The scene's model, as an index into `models`. */
  readonly model: number;
  readonly slots: readonly Slot[];
  /** By the name of the model or mod system. */
  readonly params: ReadonlyMap<string, Record<string, unknown>>;
}
