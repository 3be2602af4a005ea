import type { Floor } from "../geometry/floor.ts";
import type { Region } from "../geometry/region.ts";
import type { Point } from "../geometry/segments.ts";
import type { Penalty } from "../navigation/penalties.ts";
import type { CompiledCue } from "./cues.ts";
import type { Origin } from "./origin.ts";
import type { RouteSteps } from "./route-steps.ts";
import type { Amount, Collision } from "./values.ts";

/** A named area that routes lead to. */
export interface Target {
  /** The target's key in the scene's `targets`. */
  readonly name: string;
  /** The target's area, in world coordinates. An agent has reached it when its centre is inside. */
  readonly area: Region;
  /** Whether an agent whose route ends at this target stays there instead of leaving the world. */
  readonly stay: boolean;
}

/** A side that agents can be on. Each faction is the enemy of all the others. */
export interface Faction {
  /** The faction's key in the scene's `factions`. It is empty for the entry that stands for no faction. */
  readonly name: string;
  /** How many of the faction's members lead the others. */
  readonly leaders: number;
  /** The faction's strength, from 0 to 1000. In a conflict the weaker side loses. */
  readonly strength: number;
  /** How strongly the members are drawn to enemies who are not stronger, from 0 to 1000. */
  readonly aggression: number;
  /** How strongly the members run from enemies who are not weaker, from 0 to 1000. */
  readonly fear: number;
}

/** A wall that opens and shuts. A door with no line is only a signal that agents can wait for. */
export interface Door {
  /** The door's key in the scene's `doors`. */
  readonly name: string;
  /** The door's two ends, in world coordinates. The list is empty if the door is only a signal. */
  readonly line: Point[];
  /** Whether the door is open at the start of the run. `world.fixtures.open` has its current state. */
  readonly open: boolean;
  /** Whether agents walk up to the shut door and wait, instead of looking for another path. */
  readonly wait: boolean;
  /** The timetable of a door that opens and shuts by itself. */
  readonly cycle?: {
    /** When the door first opens, in seconds from the start of the run. */
    readonly start: number;
    /** How long the door stays open each time, in seconds. */
    readonly open: number;
    /** How long the door stays shut each time, in seconds. */
    readonly shut: number;
  };
}

/** A line in which agents wait to be served at one or more counters. */
export interface Queue {
  /** The queue's key in the scene's `queues`. */
  readonly name: string;
  /** Where agents stand while they are served, in world coordinates. */
  readonly counters: readonly Point[];
  /** Where agents stand while they wait, from the head of the line to its tail, in world coordinates. */
  readonly places: readonly Point[];
  /** How long an agent is served at a counter, in seconds. */
  readonly service: Amount;
}

/** A zone or a measuring area of the scene. */
export interface NamedArea {
  /** The area's key in the scene. */
  readonly name: string;
  /** The area's shape, in world coordinates. */
  readonly area: Region;
}

/** The parts of a `Model` that a world needs. They do not include its systems and parameters. */
export interface ModelSettings {
  /** The name by which scenes choose the model. */
  readonly name: string;
  /** The default free walking speed of the model's agents, in m/s. */
  readonly speed: Amount;
  /** The default body radius of the model's agents, in metres. */
  readonly radius: Amount;
  /** The default speeds of groups of 1, 2 and so on, in m/s. The last also serves all larger groups. */
  readonly groupSpeeds?: readonly number[];
  /** The longest sub-step that the model's `substep` systems are stable with, in seconds. */
  readonly substep?: number;
}

/** The settings from which new agents are made, with names replaced by indices. */
export interface Traits {
  /** The agents' model, as an index into the compiled scene's `models`. */
  readonly model: number;
  /** The agents' faction, as an index into the compiled scene's `factions`. It is 0 for none. */
  readonly faction: number;
  /** The steps that the agents walk. With none, they stand. */
  readonly route: RouteSteps;
  /** The agents' free walking speed, in m/s. */
  readonly speed: Amount;
  /** The agents' body radius, in metres. */
  readonly radius: Amount;
  /** How long each agent stands before it starts on its route, in seconds. */
  readonly delay: Amount;
  /** Who gives way: pedestrians step aside for agents whose priority is higher. Without it, it is 0. */
  readonly priority?: number | undefined;
  /** The agents' fastest turn, in radians a second. Without it, that follows from their speed. */
  readonly turnRate?: number | undefined;
}

/** One of the scene's crowds: its agents' traits, and where and when they enter. */
export interface Crowd extends Traits {
  /** The crowd's name in events and results. */
  readonly name: string;
  /** How many agents enter in all. */
  readonly count: number;
  /** Where the agents enter, in world coordinates: anywhere in an area, or each at its own position. */
  readonly place: Region | readonly Point[];
  /** The sizes of the crowd's groups, in the order in which they enter. Without it, everyone is alone. */
  readonly groups?: Uint8Array;
  /** The speeds of groups of 1, 2 and so on, in m/s. If given, they take the place of `speed`. */
  readonly groupSpeeds?: readonly number[];
  /** When the agents start to enter, in seconds from the start of the run. */
  readonly start: number;
  /** How many agents enter in a second. It is Infinity if all enter at once. */
  readonly rate: number;
  /** How many agents enter together, in a crowd that has a rate. */
  readonly batch: number;
  /** When each agent is due, in seconds after `start` and in rising order. It takes the place of `rate`. */
  readonly times?: readonly number[];
}

/** A checked scene in world coordinates, with its names looked up and its defaults filled in. It never changes. */
export interface CompiledScene {
  /** The seed of all random numbers in the run. */
  readonly seed: number;
  /** The length of a step, in seconds. */
  readonly dt: number;
  /** The time at which the run ends at the latest, in seconds. */
  readonly duration: number;
  /** The solver that keeps bodies apart. */
  readonly collision: Collision;
  /** Converts between the scene's coordinates and world coordinates. */
  readonly origin: Origin;
  /** The floor with its fixed walls and obstacles, and without doors. */
  readonly floor: Floor;
  /** The named areas that routes lead to. */
  readonly targets: readonly Target[];
  /** The areas that paths avoid, or that slow the agents in them. */
  readonly penalties: readonly (Penalty & {
    /** The share of their speed that agents keep in the area, from 0.001 to 1. */
    readonly speed: number;
  })[];
  /** The walls that open and shut. */
  readonly doors: readonly Door[];
  /** The lines in which agents wait to be served. */
  readonly queues: readonly Queue[];
  /** The areas that raise `enter` and `leave` events. */
  readonly zones: readonly NamedArea[];
  /** The entries of the scene's script, in order of time. */
  readonly script: readonly CompiledCue[];
  /** The factions, indexed by `Group.faction`. Entry 0 stands for no faction. */
  readonly factions: readonly Faction[];
  /** The crowds, indexed by `Agent.crowd`. The agents that code spawns have the index after the last. */
  readonly crowds: readonly Crowd[];
  /** The segments at which crossings and flow are measured. */
  readonly lines: readonly {
    /** The line's key in the scene's `measure.lines`. */
    readonly name: string;
    /** The line's ends as x0, y0, x1, y1, in world coordinates. */
    readonly ends: Float64Array;
  }[];
  /** The areas in which density and speed are measured. */
  readonly areas: readonly NamedArea[];
  /** Whether every agent's trajectory is kept, drawn and measured. */
  readonly recordsPaths: boolean;
  /** All known models, indexed by `Agent.model`, whether the scene uses them or not. */
  readonly models: readonly ModelSettings[];
  /** The scene's model, as an index into `models`. */
  readonly model: number;
  /** The parameters with their defaults filled in, by the name of the model, add-on or mod system. */
  readonly params: ReadonlyMap<string, Record<string, unknown>>;
}

/** The name of the crowd of the agents that code spawns. */
export const SPAWNED_CROWD = "spawned";

/** The name of a crowd, by `Agent.crowd`. */
export function crowdNameOf({ crowds }: Pick<CompiledScene, "crowds">, crowd: number): string {
  return crowds[crowd]?.name ?? SPAWNED_CROWD;
}
