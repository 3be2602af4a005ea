import { COMMAND_COMPONENTS } from "../../components/index.ts";
import type { AgentList } from "../engine/agent-list.ts";
import { InputError, messageOf, SystemError } from "../engine/errors.ts";
import { Random } from "../engine/random.ts";
import type { Catalogue } from "./catalogue.ts";
import { compileFormulas, type RunnableFormula } from "./formulas/compile.ts";
import { isOnlyFormula } from "./formulas/lower.ts";
import type { Slot } from "./schedule.ts";
import { PASSES, type Pen, type System } from "./system.ts";
import type { World } from "./world.ts";

/** A slot that is in use, with what its system keeps. It is the context that the system is given. */
export class Running {
  readonly slot: Slot;
  readonly model: number;
  readonly params: Record<string, unknown>;
  readonly random: Random;
  /** What a mod writes is checked for NaN, and a snapshot lists it. */
  readonly isFromMod: boolean;
  state: unknown;
  cache: unknown;
  formulas: Readonly<Record<string, RunnableFormula>> = {};
  milliseconds = 0;
  private readonly world: World;

  constructor(world: World, slot: Slot, isFromMod: boolean) {
    this.world = world;
    this.slot = slot;
    this.model = slot.model;
    this.params = world.compiled.params.get(slot.owner) ?? {};
    this.random = new Random(world.compiled.seed, slot.label, world);
    this.isFromMod = isFromMod;
  }

  get agents(): AgentList {
    return this.world.population.agentsOf(this.model);
  }
}

const SUBSTEP = PASSES.indexOf("substep");
const RESOLVE = PASSES.indexOf("resolve");

/** Runs a world's systems in order, times them, and blames the right one when something goes wrong. */
export class Runner {
  /** Every slot of the step in order, whether it is in use or not. */
  readonly slots: readonly Slot[];
  /** In the order of the step. */
  running: Running[] = [];
  /** Told of each system that has run. It must change nothing. */
  observer: ((entry: Running) => void) | undefined;
  private readonly world: World;
  /** Those of them in the `substep` pass. */
  private substepping: Running[] = [];
  private readonly core: ReadonlySet<System>;
  /** The names of the built-in models, add-ons and core systems. */
  private readonly builtIn: ReadonlySet<string>;
  private listsSetUp = 0;

  constructor(world: World, { core, models, addOns }: Catalogue, slots: readonly Slot[]) {
    this.world = world;
    this.slots = slots;
    world.storage.avoidClashes([...COMMAND_COMPONENTS, ...slots.flatMap(({ system }) => system.components ?? [])]);
    world.spawner.componentsOf = (model) =>
      slots.flatMap((slot) =>
        (slot.model === model || slot.model < 0) && (!slot.addOn || slot.addOn.isUsedBy(world.compiled))
          ? (slot.system.components ?? [])
          : [],
      );
    this.core = new Set([...core.opening, ...core.closing]);
    this.builtIn = new Set([...this.core, ...models, ...addOns].map(({ name }) => name));
  }

  /** Whether a slot's model or add-on is in use. */
  isInUse({ model, addOn }: Slot): boolean {
    const { compiled, population, uses } = this.world;
    return (
      (model < 0 || population.modelsInUse.has(model)) && (!addOn || uses.has(addOn.name) || addOn.isUsedBy(compiled))
    );
  }

  /** Sub-steps are taken only if a system needs them. */
  slotsInUse(): Slot[] {
    const slots = this.slots.filter((slot) => this.isInUse(slot));
    const needsSubsteps = slots.some(({ system }) => system.pass === "substep" && !this.core.has(system));
    return slots.filter(({ system }) => needsSubsteps || system.pass !== "substep");
  }

  /** Sets up the systems of the models and add-ons that have come into use. `states` holds a snapshot's, by label. */
  setUp(states?: ReadonlyMap<string, unknown>): void {
    const { world } = this;
    const { modelsInUse } = world.population;
    world.fixtures.refresh();
    while (this.listsSetUp < modelsInUse.size + world.uses.size) {
      this.listsSetUp = modelsInUse.size + world.uses.size;
      const old = new Map(this.running.map((entry) => [entry.slot, entry]));
      this.running = this.slotsInUse().map(
        (slot) => old.get(slot) ?? new Running(world, slot, !this.builtIn.has(slot.owner)),
      );
      this.substepping = this.running.filter((entry) => entry.slot.system.pass === "substep");
      const longest = [...modelsInUse].map((model) => world.compiled.models[model].substep ?? world.dt);
      world.substeps = Math.ceil(world.dt / Math.min(...longest) - 1e-6);
      for (const entry of this.running) if (!old.has(entry.slot)) this.setUpOne(entry, states);
      world.fixtures.refresh();
    }
    if (world.editor.displaced.length > 0) this.resetDisplaced();
  }

  step(): void {
    const { world } = this;
    world.stepInHand = world.step + 1;
    this.setUp();
    const spawning = this.running;
    for (let i = 0; i < spawning.length && spawning[i].slot.system.pass === "spawn"; i++) {
      world.commands.defer();
      this.run(spawning[i]);
      world.commands.flush();
      world.fixtures.refresh();
    }
    this.setUp();
    world.commands.defer();
    for (let i = 0; i < this.running.length; i++) {
      const pass = PASSES.indexOf(this.running[i].slot.system.pass);
      if (pass >= RESOLVE) world.step = world.stepInHand;
      if (this.running[i] === this.substepping[0]) this.takeSubsteps();
      else if (pass > 0 && pass !== SUBSTEP) this.run(this.running[i]);
    }
    world.step = world.stepInHand;
    world.neighbours.expire();
    world.commands.flush();
    this.setUp();
  }

  /** What the systems have measured, merged. */
  summarize(): Record<string, unknown> {
    const parts = this.running.map((entry) =>
      this.guard(entry, () => entry.slot.system.summarize?.(this.world, entry)),
    );
    return Object.assign({}, ...parts);
  }

  draw(pen: Pen): void {
    for (const entry of this.running) this.guard(entry, () => entry.slot.system.draw?.(this.world, entry, pen));
  }

  /** Calls the systems' `reset` for each agent whose place, size or model a command has changed. */
  private resetDisplaced(): void {
    const { world } = this;
    world.commands.defer();
    for (const id of world.editor.displaced.splice(0)) {
      const agent = world.entities.find(id);
      for (const entry of agent ? this.running : []) {
        const { reset } = entry.slot.system;
        if (reset && (entry.model < 0 || entry.model === world.components.Agent.model[agent]))
          this.guard(entry, () => reset(world, entry, agent));
      }
    }
    world.commands.flush();
    this.setUp();
  }

  private takeSubsteps(): void {
    const { world, substepping } = this;
    for (world.substep = 0; world.substep < world.substeps; world.substep++) {
      for (let i = 0; i < substepping.length; i++) this.run(substepping[i]);
    }
    world.substep = 0;
  }

  private setUpOne(entry: Running, states?: ReadonlyMap<string, unknown>): void {
    const { world } = this;
    const { system, label } = entry.slot;
    const restored = states?.has(label);
    for (const component of system.components ?? []) world.storage.register(component);
    this.guard(entry, () => {
      world.commands.defer();
      entry.state = restored ? states?.get(label) : system.state?.(world, entry.params);
      entry.cache = system.setup?.(world, entry as Running & { cache: undefined });
      entry.formulas = compileFormulas(world, system, entry, label);
      if (!restored) system.start?.(world, entry);
      world.commands.flush();
    });
    if (entry.isFromMod) this.checkFinite(entry);
  }

  private run(entry: Running): void {
    const started = performance.now();
    this.world.entities.cursor.entity = 0;
    try {
      entry.slot.system.run(this.world, entry);
    } catch (error) {
      throw this.blame(entry, error);
    }
    if (entry.isFromMod) this.checkFinite(entry);
    entry.milliseconds += performance.now() - started;
    this.observer?.(entry);
  }

  private guard<Result>(entry: Running, action: () => Result): Result {
    this.world.entities.cursor.entity = 0;
    try {
      return action();
    } catch (error) {
      // Before the first step, a system may refuse its parameters.
      throw error instanceof InputError && this.world.stepInHand === 0 ? error : this.blame(entry, error);
    }
  }

  private blame(entry: Running, error: unknown): SystemError {
    const agent = this.world.components.Agent.id[this.world.entities.cursor.entity] || undefined;
    return new SystemError(entry.slot.label, this.world.stepInHand, agent, messageOf(error), error);
  }

  private checkFinite(entry: Running): void {
    const { storage, kernels, components } = this.world;
    const columns = isOnlyFormula(entry.slot.system) ? entry.formulas.each.written : storage.columns;
    for (const { component, field, block } of columns) {
      let entity = -1;
      if (block.type === "f32") entity = kernels.firstNonFinite(block.array.byteOffset, block.array.length);
      else if (block.type === "f64") entity = block.array.findIndex((value) => !Number.isFinite(value));
      if (entity < 0) continue;
      const problem = `it wrote ${block.array[entity]} to ${component.name}.${field}. Look for a division by zero or an undefined value.`;
      throw new SystemError(entry.slot.label, this.world.stepInHand, components.Agent.id[entity] || undefined, problem);
    }
  }
}
