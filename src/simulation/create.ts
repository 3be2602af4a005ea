import * as z from "zod";
import { BUILT_IN, builtInFormulas } from "../../systems/index.ts";
import { BUILT_IN_TREES } from "../../systems/trees.ts";
import type { Component } from "../engine/component.ts";
import { InputError, show } from "../engine/errors.ts";
import { adoptTrees } from "../engine/formulas/syntax.ts";
import { KernelRuntime } from "../engine/kernel-runtime.ts";
import { compileKernels } from "../engine/kernels.ts";
import { MOST_THREADS } from "../engine/limits.ts";
import { expecting, validate } from "../engine/validate.ts";
import { unseal } from "../io/formats/sealed.ts";
import { loadRapier } from "../physics/rapier-world.ts";
import { compileScene } from "../scene/compile.ts";
import type { Scene } from "../scene/schema.ts";
import { type Catalogue, type Mod, partsOf, withMods } from "../world/catalogue.ts";
import { parseFormulas } from "../world/formulas/compile.ts";
import { requirementWarnings } from "../world/requirements.ts";
import { Runner } from "../world/runner.ts";
import { World } from "../world/world.ts";
import { carryOver } from "./carry-over.ts";
import { firstReleaseParams } from "./first-release-params.ts";
import { migrate, migrationsDue } from "./migrate.ts";
import { FIRST_RELEASE } from "./release.ts";
import { keepParams, type ResolvedParams } from "./saved-params.ts";
import { contactWarnings, type Saved } from "./saving.ts";
import { Simulation } from "./simulation.ts";
import { applyState, type State } from "./state.ts";

/** The options of `createSimulation` and `restoreSimulation`. */
export interface SimulationOptions {
  /** Systems and models to add to the built-in ones, from `defineSystem`, `defineModel` or `loadMod`. */
  mods?: readonly Mod[];
  /** How many threads share a step, the caller's included. The run does not depend on their number. Default: 1. */
  threads?: number;
  /**
   * Receives each of the simulation's `warnings`, as a sentence that names the cause and the cure. If it throws, no
   * simulation is made. Default: `console.warn`.
   */
  onWarning?(warning: string): void;
}

/** @internal An `onWarning` for callers that read `sim.warnings`, or that have already shown the same warnings. */
export const quiet = (): void => {};

const warnOnConsole = (warning: string): void => console.warn(`crowdwright: ${warning}`);

const optionsSchema = z.strictObject({
  mods: z.array(z.unknown()).optional(),
  threads: z.int().min(1).max(MOST_THREADS).optional(),
  onWarning: z.custom((value) => typeof value === "function", expecting("a function")).optional(),
});

/**
 * Checks a scene, and sets it up at time 0 with its first agents.
 *
 * @throws InputError if the scene, a mod or an option cannot be used. The message names the place and the cure.
 * @example
 * const sim = await createSimulation({
 *   version: 1,
 *   floor: { rect: [[0, 0], [20, 10]] },
 *   targets: { exit: { area: { rect: [[19, 0], [20, 10]] } } },
 *   crowds: [{ area: { rect: [[1, 1], [6, 9]] }, count: 50, route: ["exit"] }],
 * });
 */
export async function createSimulation(scene: Scene, options: SimulationOptions = {}): Promise<Simulation> {
  return assemble(scene, catalogueOf(options), options);
}

/**
 * Makes a simulation that goes on from `Simulation.snapshot`: bit for bit in the release that made the snapshot, and
 * from the same state in a later one. Pass the mods that it was made with. Saved data that no system claims gives a
 * warning, and stays in later snapshots.
 *
 * @throws InputError if the snapshot is damaged or too new, a mod is missing, or a mod has changed a saved field.
 * @example
 * const copy = await restoreSimulation(sim.snapshot(), { mods });
 */
export async function restoreSimulation(snapshot: Uint8Array, options: SimulationOptions = {}): Promise<Simulation> {
  const stored = unseal("snapshot", snapshot) as Saved;
  const catalogue = catalogueOf(options);
  const rows = migrationsDue("snapshot", stored.migrations, stored.release);
  const saved = migrate(stored, rows, componentsOfMods(options.mods ?? []));
  const known = [...catalogue.models, ...catalogue.systems].map(({ name }) => name);
  const missing = [...saved.mods, ...saved.state.models].find((name) => !known.includes(name));
  if (missing !== undefined) {
    throw new InputError(
      `the snapshot was made with the mod ${show(missing)}. Pass it in \`mods\`, or to a command with --mod.`,
    );
  }
  const given: Scene = JSON.parse(saved.scene);
  const params = saved.params === undefined ? firstReleaseParams(given) : JSON.parse(saved.params);
  const { scene, warnings } = keepParams(given, params, catalogue);
  return assemble(scene, catalogue, options, { saved, warnings });
}

/**
 * @internal A copy of a running simulation with other mods, `params` or `disable`; the rest of the scene must be
 * the same. It throws if they do not fit, and the original is left as it was. The caller shows its `warnings`.
 * `recorded` holds the parameters as a replay resolved them.
 */
export async function retuneSimulation(
  sim: Simulation,
  given: Scene,
  options: SimulationOptions,
  recorded: ResolvedParams = {},
): Promise<Simulation> {
  const saved = unseal("snapshot", sim.snapshot()) as Saved;
  const catalogue = catalogueOf(options);
  const { scene, warnings } = keepParams(given, recorded, catalogue);
  const adapt = (world: World, runner: Runner): State => carryOver(saved, sim.runner, world, runner);
  const { threads } = sim.world.loops;
  return assemble(scene, catalogue, { threads, onWarning: quiet }, { saved, warnings, adapt });
}

function componentsOfMods(mods: Mod): Component[] {
  const systems = partsOf(mods).flatMap((part) => ("systems" in part ? part.systems : [part]));
  return systems.flatMap((system) => system.components ?? []);
}

function catalogueOf(options: SimulationOptions): Catalogue {
  validate(optionsSchema, options, ["options"]);
  return withMods(BUILT_IN, options.mods ?? []);
}

/** What a simulation goes on from, if it does not start at time 0. */
interface Resumption {
  saved?: Saved;
  /** Gives the state to use in place of the saved one. */
  adapt?(world: World, runner: Runner): State;
  /** The warnings from reading the save. */
  warnings?: readonly string[];
}

async function assemble(
  input: unknown,
  catalogue: Catalogue,
  { threads = 1, onWarning = warnOnConsole }: SimulationOptions,
  { saved, adapt, warnings: ofParams = [] }: Resumption = {},
): Promise<Simulation> {
  const { scene, compiled, slots } = compileScene(input, catalogue);
  // In this order: Node finishes optimising Rapier, which takes most of a second, before it compiles anything else.
  await compileKernels(false);
  adoptTrees(builtInFormulas(), BUILT_IN_TREES);
  await parseFormulas(slots.map(({ system }) => system));
  const rapier = compiled.collision === "rapier" ? await loadRapier() : undefined;
  const world = new World(compiled, await KernelRuntime.start(threads), rapier);
  const runner = new Runner(world, BUILT_IN, slots);
  try {
    const unclaimed =
      saved && applyState(world, runner, adapt?.(world, runner) ?? saved.state, saved.release ?? FIRST_RELEASE);
    if (!saved) runner.setUp();
    if (saved?.contacts) world.contacts?.load(saved.contacts, world.entities);
    world.population.markInitialAgents();
    // Every warning of the set-up is gathered in this list.
    const warnings = [
      ...requirementWarnings(runner.slotsInUse(), scene.disable ?? []),
      ...ofParams,
      ...(unclaimed?.warnings ?? []),
      ...contactWarnings(saved?.contacts, rapier?.version()),
    ];
    for (const warning of warnings) onWarning(warning);
    return new Simulation(scene, world, runner, {
      remainder: saved?.remainder ?? 0,
      warnings,
      unclaimed: unclaimed?.states ?? [],
    });
  } catch (error) {
    world.dispose();
    throw error;
  }
}
