import * as z from "zod";
import { BUILT_IN } from "../../systems/index.ts";
import { InputError, show } from "../engine/errors.ts";
import { KernelRuntime } from "../engine/kernel-runtime.ts";
import { compileKernels } from "../engine/kernels.ts";
import { MOST_THREADS } from "../engine/limits.ts";
import { expecting, validate } from "../engine/validate.ts";
import { unseal } from "../io/formats/sealed.ts";
import { loadRapier } from "../physics/rapier-world.ts";
import { compileScene } from "../scene/compile.ts";
import type { Scene } from "../scene/schema.ts";
import { type Catalogue, type Mod, withMods } from "../world/catalogue.ts";
import { Runner } from "../world/runner.ts";
import { World } from "../world/world.ts";
import { carryOver } from "./carry-over.ts";
import { contactWarnings, type Saved } from "./saving.ts";
import { Simulation } from "./simulation.ts";
import { applyState, type State } from "./state.ts";

export interface SimulationOptions {
  mods?: readonly Mod[];
  /** Threads that share the step, with the caller's. The run does not depend on their number. Default: 1. */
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

/** Checks a scene and sets it up at time 0. Throws an `InputError` that says what to mend. */
export async function createSimulation(scene: Scene, options: SimulationOptions = {}): Promise<Simulation> {
  return assemble(scene, catalogueOf(options), options);
}

/** Goes on from a snapshot, bit for bit. It needs the mods that the snapshot was made with. */
export async function restoreSimulation(snapshot: Uint8Array, options: SimulationOptions = {}): Promise<Simulation> {
  const saved = unseal("snapshot", snapshot) as Saved;
  const catalogue = catalogueOf(options);
  const known = [...catalogue.models, ...catalogue.systems].map(({ name }) => name);
  const missing = [...saved.mods, ...saved.state.models].find((name) => !known.includes(name));
  if (missing !== undefined) {
    throw new InputError(
      `the snapshot was made with the mod ${show(missing)}. Pass it in \`mods\`, or to a command with --mod.`,
    );
  }
  return assemble(JSON.parse(saved.scene), catalogue, options, saved);
}

/**
 * @internal A copy of a running simulation with other mods, `params` or `disable`; the rest of the scene must be
 * the same. It throws if they do not fit, and the original is left as it was. The caller shows its `warnings`.
 */
export async function retuneSimulation(sim: Simulation, scene: Scene, options: SimulationOptions): Promise<Simulation> {
  const saved = unseal("snapshot", sim.snapshot()) as Saved;
  return assemble(
    scene,
    catalogueOf(options),
    { threads: sim.world.loops.threads, onWarning: quiet },
    saved,
    (world, runner) => carryOver(saved, sim.runner, world, runner),
  );
}

function catalogueOf(options: SimulationOptions): Catalogue {
  validate(optionsSchema, options, ["options"]);
  return withMods(BUILT_IN, options.mods ?? []);
}

async function assemble(
  input: unknown,
  catalogue: Catalogue,
  { threads = 1, onWarning = warnOnConsole }: SimulationOptions,
  saved?: Saved,
  adapt?: (world: World, runner: Runner) => State,
): Promise<Simulation> {
  const { scene, compiled, slots } = compileScene(input, catalogue);
  // In this order: Node finishes optimising Rapier, which takes most of a second, before it compiles anything else.
  await compileKernels(false);
  const rapier = compiled.collision === "rapier" ? await loadRapier() : undefined;
  const world = new World(compiled, await KernelRuntime.start(threads), rapier);
  const runner = new Runner(world, BUILT_IN, slots);
  try {
    if (saved) applyState(world, runner, adapt?.(world, runner) ?? saved.state);
    else runner.setUp();
    if (saved?.contacts) world.contacts?.load(saved.contacts, world.entities);
    world.population.markInitialAgents();
    // Every warning of the set-up is gathered in this list.
    const warnings = [...contactWarnings(saved?.contacts, rapier?.version())];
    for (const warning of warnings) onWarning(warning);
    return new Simulation(scene, world, runner, saved?.remainder ?? 0, warnings);
  } catch (error) {
    world.dispose();
    throw error;
  }
}
