import { hashBytes } from "../engine/hash.ts";
import { checkPackable, pack } from "../io/formats/packing.ts";
import type { SavedContacts } from "../physics/contact-solver.ts";
import type { Scene } from "../scene/schema.ts";
import type { Runner } from "../world/runner.ts";
import type { World } from "../world/world.ts";
import { captureState, type State } from "./state.ts";

/** A snapshot's body. */
export interface Saved {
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

export function saveWorld(world: World, runner: Runner, scene: Scene, remainder: number): Saved {
  const mods = runner.running.filter((entry) => entry.isFromMod).map((entry) => entry.slot.owner);
  return {
    scene: JSON.stringify(scene),
    mods: [...new Set(mods)],
    state: checkedState(world, runner),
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
