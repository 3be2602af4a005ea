import { hashBytes } from "../engine/hash.ts";
import { checkPackable, pack } from "../io/formats/packing.ts";
import type { SavedContacts } from "../physics/contact-solver.ts";
import type { Scene } from "../scene/schema.ts";
import type { Runner } from "../world/runner.ts";
import type { World } from "../world/world.ts";
import type { SystemState } from "./claims.ts";
import { MIGRATIONS } from "./migrations.ts";
import { type Release, THIS_RELEASE } from "./release.ts";
import { resolvedParamsOf } from "./saved-params.ts";
import { captureState, type State } from "./state.ts";

/** A snapshot's body. Version 1, from release 0.1.0, lacks the first three. */
export interface Saved {
  release?: Release;
  /** How many rows the migration table had. */
  migrations?: number;
  /** The `ResolvedParams`, as JSON. */
  params?: string;
  /** As JSON, which takes any name as a key. */
  scene: string;
  /** The names of the mods' systems and of the mods' models in use. */
  mods: string[];
  state: State;
  contacts: SavedContacts | null;
  /** The seconds that `advance` has not yet spent. */
  remainder: number;
}

function checkedState(world: World, runner: Runner): State {
  const state = captureState(world, runner);
  for (const [label, value] of state.systems) checkPackable(value, ["system", label, "state"]);
  return state;
}

/** A system that keeps no state counts only through what it does to the agents. */
export function hashWorld(world: World, runner: Runner): string {
  const state = checkedState(world, runner);
  return hashBytes(pack({ ...state, systems: state.systems.filter(([, value]) => value != null) }));
}

/** `unclaimed` holds the system states that came with an earlier snapshot and that no system took. */
export function saveWorld(
  world: World,
  runner: Runner,
  scene: Scene,
  remainder: number,
  unclaimed: readonly SystemState[],
): Saved {
  const state = checkedState(world, runner);
  const kept = unclaimed.filter(([label]) => !state.systems.some(([running]) => running === label));
  const mods = runner.running.filter((entry) => entry.isFromMod).map((entry) => entry.slot.owner);
  return {
    release: THIS_RELEASE,
    migrations: MIGRATIONS.length,
    params: JSON.stringify(resolvedParamsOf(world)),
    scene: JSON.stringify(scene),
    mods: [...new Set(mods)],
    state: { ...state, systems: [...state.systems, ...kept] },
    contacts: world.contacts?.save() ?? null,
    remainder,
  };
}

/** Warns if a snapshot's contacts were written by another version of Rapier, which the solver then does not load. */
export function contactWarnings(saved: SavedContacts | null | undefined, rapierVersion: string | undefined): string[] {
  if (!saved || rapierVersion === undefined || saved.version === rapierVersion) return [];
  return [
    `the snapshot's contacts are from Rapier ${saved.version}, and this is ${rapierVersion}, so they are found anew. For the very same run, use the release that made it.`,
  ];
}
