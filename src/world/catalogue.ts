import { InputError, show } from "../engine/errors.ts";
import type { CompiledScene } from "./compiled-scene.ts";
import { defineSystem } from "./define-system.ts";
import { defineModel, type Model } from "./model.ts";
import type { ParamsShape, System } from "./system.ts";

/** A system, a model, or a list of them. */
export type Mod = System | Model | readonly Mod[];

/** The systems that run in every world: those that open their pass, and those that close it. */
export interface CoreSystems {
  readonly opening: readonly System[];
  readonly closing: readonly System[];
  /** Turns the headings. It follows the systems of each model, unless one has that name or lists `Heading`. */
  readonly face: System;
}

/** Systems that run on the agents of every model, in a scene that has a use for them. They share their parameters. */
export interface AddOn {
  readonly name: string;
  readonly systems: readonly System[];
  readonly params: ParamsShape;
  /** Whether it runs from the start. It also starts when its name is added to the world's `uses`. */
  isUsedBy(compiled: CompiledScene): boolean;
}

export function defineAddOn(
  name: string,
  systems: readonly System[],
  isUsedBy: AddOn["isUsedBy"] = () => false,
): AddOn {
  return { name, systems, params: Object.assign({}, ...systems.map((system) => system.params)), isUsedBy };
}

/** Everything that a scene can name: what is built in, and what the mods bring. */
export interface Catalogue {
  readonly core: CoreSystems;
  readonly models: readonly Model[];
  readonly addOns: readonly AddOn[];
  /** The mods' systems that are in no model. */
  readonly systems: readonly System[];
}

/** `Agent.model` is one byte. */
const MOST_MODELS = 256;

/** Checks a mod, which may be a plain object from anywhere, and lists its parts. */
export function partsOf(mod: unknown): (System | Model)[] {
  if (Array.isArray(mod)) return mod.flatMap(partsOf);
  if (typeof mod !== "object" || mod === null) {
    throw new InputError(`a mod is a system, a model or a list of them, not ${show(mod)}. See defineSystem.`);
  }
  return ["systems" in mod ? defineModel(mod as Model) : defineSystem(mod as Parameters<typeof defineSystem>[0])];
}

export function withMods(builtIn: Catalogue, mods: Mod): Catalogue {
  const parts = partsOf(mods);
  const models = [...builtIn.models, ...parts.filter((part) => "systems" in part)];
  const systems = [...builtIn.systems, ...parts.filter((part) => "pass" in part)];
  if (models.length > MOST_MODELS) throw new InputError(`a world takes at most ${MOST_MODELS} models.`);
  const loose = [...builtIn.core.opening, ...builtIn.core.closing, ...systems];
  const lists = [...models, ...builtIn.addOns];
  for (const group of [[...lists, ...loose], ...lists.map((list) => list.systems)]) refuseTwins(group);
  return { ...builtIn, models, systems };
}

function refuseTwins(parts: readonly { name: string }[]): void {
  const twin = parts.find((part, index) => parts.findIndex(({ name }) => name === part.name) < index);
  if (twin) throw new InputError(`two systems or models are named ${show(twin.name)}. Rename one, or load it once.`);
}
