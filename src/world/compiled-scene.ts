import type { Floor } from "../geometry/floor.ts";
import type { Region } from "../geometry/region.ts";
import type { Point } from "../geometry/segments.ts";
import type { Penalty } from "../navigation/penalties.ts";
import type { CompiledCue } from "./cues.ts";
import type { Origin } from "./origin.ts";
import type { RouteSteps } from "./route-steps.ts";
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

export interface Door {
  readonly name: string;
  /** Its two ends; none for a signal. */
  readonly line: Point[];
  /** At the start. */
  readonly open: boolean;
  /** Whether people walk up to it and wait while it is shut, instead of looking for another way. */
  readonly wait: boolean;
  /** In seconds: it opens at `start`, and is then open and shut in turn. */
  readonly cycle?: { readonly start: number; readonly open: number; readonly shut: number };
}

export interface Queue {
  readonly name: string;
  readonly counters: readonly Point[];
  /** Where people stand, from the head. */
  readonly places: readonly Point[];
  /** In seconds. */
  readonly service: Amount;
}

export interface NamedArea {
  readonly name: string;
  readonly area: Region;
}

/** What a world needs to know of a model: all but its systems and parameters. `Model` explains the fields. */
export interface ModelSettings {
  readonly name: string;
  readonly speed: Amount;
  readonly radius: Amount;
  readonly groupSpeeds?: readonly number[];
  readonly substep?: number;
}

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
  /** With a rate: how many enter together. */
  readonly batch: number;
  /** Instead of a rate: the seconds after the start at which each is due, rising. */
  readonly times?: readonly number[];
}

/** A checked scene in world coordinates, with its names looked up and its defaults filled in. It never changes. */
export interface CompiledScene {
  readonly seed: number;
  readonly dt: number;
  readonly duration: number;
  readonly collision: Collision;
  readonly origin: Origin;
  readonly floor: Floor;
  readonly targets: readonly Target[];
  /** `speed` is the share of their speed that people keep there. */
  readonly penalties: readonly (Penalty & { readonly speed: number })[];
  readonly doors: readonly Door[];
  readonly queues: readonly Queue[];
  readonly zones: readonly NamedArea[];
  /** In order of time. */
  readonly script: readonly CompiledCue[];
  readonly factions: readonly Faction[];
  readonly crowds: readonly Crowd[];
  readonly lines: readonly { readonly name: string; readonly ends: Float64Array }[];
  readonly areas: readonly NamedArea[];
  readonly recordsPaths: boolean;
  readonly models: readonly ModelSettings[];
  /** The scene's model, as an index into `models`. */
  readonly model: number;
  /** By the name of the model or mod system. */
  readonly params: ReadonlyMap<string, Record<string, unknown>>;
}

/** The name of the crowd of the agents that code spawns. */
export const SPAWNED_CROWD = "spawned";

/** The name of a crowd, by `Agent.crowd`. */
export function crowdNameOf({ crowds }: Pick<CompiledScene, "crowds">, crowd: number): string {
  return crowds[crowd]?.name ?? SPAWNED_CROWD;
}
