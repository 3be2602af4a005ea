import { CORE_COMPONENTS } from "../../components/index.ts";
import type { Stores } from "../engine/component.ts";
import { Entities } from "../engine/entities.ts";
import { EventQueue } from "../engine/events.ts";
import type { Block, Heap, NumberType } from "../engine/heap.ts";
import type { KernelRuntime } from "../engine/kernel-runtime.ts";
import type { Kernels } from "../engine/kernels.ts";
import { Loops } from "../engine/loops.ts";
import { Storage } from "../engine/storage.ts";
import { validate } from "../engine/validate.ts";
import type { Floor } from "../geometry/floor.ts";
import type { Region } from "../geometry/region.ts";
import type { Point } from "../geometry/segments.ts";
import { Navigation } from "../navigation/navigation.ts";
import { ContactSolver } from "../physics/contact-solver.ts";
import { GridSolver } from "../physics/grid-solver.ts";
import { NearContact } from "../physics/near-contact.ts";
import { Neighbours } from "../physics/neighbours.ts";
import type { RapierModule } from "../physics/rapier-world.ts";
import { Announcer } from "./announcer.ts";
import { Clock } from "./clock.ts";
import { CommandQueue } from "./command-queue.ts";
import type { CompiledScene, Faction, NamedArea, Queue, Target } from "./compiled-scene.ts";
import { performCue } from "./cues.ts";
import type { AgentEvent, EventPlace, EventType } from "./events.ts";
import { Fixtures } from "./fixtures.ts";
import { goalCommand } from "./goal-command.ts";
import { Goals } from "./goals.ts";
import { indexOfName } from "./names.ts";
import {
  doorOrderSchema,
  type GoalOptions,
  obstacleOrderSchema,
  type SpawnOptions,
  spawnSchema,
  validateGoal,
  velocitySchema,
} from "./orders.ts";
import type { Origin } from "./origin.ts";
import { Population } from "./population.ts";
import { RouteTable } from "./route-table.ts";
import { Routes } from "./routes.ts";
import { Spawner } from "./spawner.ts";
import { checkStart, resolveTraits } from "./traits.ts";
import { type Collision, pointSchema, type Shape } from "./values.ts";
import { Ways } from "./ways.ts";

/** One entry of the scene's script: something that the scene does at a set time. */
export interface Cue {
  /** When it is due, in seconds from the start of the run. */
  readonly at: number;
  /** Gives the entry's commands to a world. The `play-script` system calls this when the time has come. */
  perform(world: World): void;
}

/** What systems work on. All of it is in world coordinates: see `origin`. */
export class World {
  readonly components: Stores<typeof CORE_COMPONENTS>;
  /** The length of a step, in seconds. */
  readonly dt: number;
  /** How often the `substep` pass runs in a step, and which of these runs is in hand, from 0. */
  substeps = 1;
  substep = 0;
  readonly collision: Collision;
  readonly origin: Origin;
  /** Without them. Make tables from this one, or a restored run would have others. */
  readonly fixedFloor: Floor;
  readonly fixtures: Fixtures;
  readonly targets: readonly Target[];
  readonly queues: readonly Queue[];
  readonly zones: readonly NamedArea[];
  readonly penalties: CompiledScene["penalties"];
  readonly script: readonly Cue[];
  readonly goals: Goals;
  readonly ways: Ways;
  /** By `Group.faction`. The first stands for no side, and has no name. */
  readonly factions: readonly Faction[];
  readonly neighbours: Neighbours;
  readonly navigation: Navigation;

  /** @internal The memory that holds the components, and the SIMD loops, which are compiled in. Allocate only in `setup`. */
  readonly heap: Heap;
  /** @internal */ readonly kernels: Kernels;
  /** @internal */ readonly loops: Loops;
  /** @internal */ readonly compiled: CompiledScene;
  /** @internal */ readonly storage: Storage;
  /** @internal */ readonly entities: Entities;
  /** @internal */ readonly routes: Routes;
  /** @internal */ readonly population: Population;
  /** @internal */ readonly spawner: Spawner;
  /** @internal */ readonly commands: CommandQueue;
  /** @internal */ readonly contacts: ContactSolver | undefined;
  /** @internal */ readonly grid: GridSolver | undefined;
  /** @internal */ readonly routeTable: RouteTable;
  /** @internal */ readonly events = new EventQueue<AgentEvent>();
  /** @internal The add-ons that commands have called for. */
  readonly uses = new Set<string>();
  private readonly clock: Clock;
  private readonly announcer: Announcer;
  private readonly runtime: KernelRuntime;
  private readonly sharedCaches = new Map<unknown, unknown[]>();

  /** @internal */
  constructor(compiled: CompiledScene, runtime: KernelRuntime, rapier: RapierModule | undefined) {
    const { heap, kernels } = runtime;
    this.runtime = runtime;
    this.compiled = compiled;
    this.dt = compiled.dt;
    this.collision = compiled.collision;
    this.origin = compiled.origin;
    this.fixedFloor = compiled.floor;
    this.queues = compiled.queues;
    this.zones = compiled.zones;
    this.penalties = compiled.penalties;
    this.script = compiled.script.map((cue) => ({
      at: cue.at,
      perform: (world) => performCue(cue, world, world.population),
    }));
    this.targets = compiled.targets;
    this.factions = compiled.factions;
    this.heap = heap;
    this.kernels = kernels;
    this.storage = new Storage(runtime);
    for (const component of CORE_COMPONENTS) this.storage.register(component);
    this.components = this.storage.stores as Stores<typeof CORE_COMPONENTS>;
    this.entities = new Entities(this.storage, heap);
    this.loops = new Loops(runtime, this.storage, this.entities);
    this.neighbours = new Neighbours(runtime, this.storage, this.entities, compiled.floor);
    this.navigation = new Navigation(compiled.floor, compiled.penalties, compiled.models.length);
    this.routes = new Routes(compiled.targets);
    this.routeTable = new RouteTable(runtime, this.routes);

    const { components, storage, entities, neighbours, navigation, routes, events, uses } = this;
    const clock = new Clock(compiled.dt);
    const commands = new CommandQueue(entities);
    const announcer = new Announcer({ compiled, clock, components, events });
    const fixtures = new Fixtures({ compiled, clock, components, navigation, neighbours });
    const ways = new Ways({ clock, components, navigation, routes, fixtures });
    const population = new Population({ compiled, components, entities, commands, announcer, ways });
    const goals = new Goals({
      seed: compiled.seed,
      clock,
      components,
      storage,
      entities,
      routes,
      fixtures,
      ways,
      population,
      announcer,
      uses,
    });
    this.spawner = new Spawner({ compiled, clock, components, commands, announcer, population, goals });
    this.clock = clock;
    this.commands = commands;
    this.announcer = announcer;
    this.fixtures = fixtures;
    this.ways = ways;
    this.population = population;
    this.goals = goals;

    const near = (): NearContact => new NearContact(this.storage, this.loops);
    this.contacts = rapier && new ContactSolver(rapier, compiled.floor, near(), kernels);
    this.grid = compiled.collision === "grid" ? new GridSolver(runtime, near()) : undefined;
  }

  /** The steps done so far. It counts up between the `collide` and `resolve` passes. */
  get step(): number {
    return this.clock.step;
  }

  set step(step: number) {
    this.clock.step = step;
  }

  /** As it is now, with its shut doors and added obstacles. It is replaced when they change. */
  get floor(): Floor {
    return this.fixtures.floor;
  }

  set floor(floor: Floor) {
    this.fixtures.floor = floor;
  }

  /** In seconds. */
  get time(): number {
    return this.clock.time;
  }

  /** The fewest steps that last this long. */
  stepsIn(seconds: number): number {
    return this.clock.stepsIn(seconds);
  }

  /** Rounded to a nanosecond, so that three steps of 0.1 are 0.3. */
  secondsIn(steps: number): number {
    return this.clock.secondsIn(steps);
  }

  /** The entity of the agent with this id, or undefined if it is not in the world. */
  entityOf(id: number): number | undefined {
    return this.entities.find(id) || undefined;
  }

  /** The areas of which the agent is heading for one; none if it has no route or is busy. */
  goalAreas(agent: number): readonly Region[] {
    return this.routes.goalAreas(this.components.Goal, agent);
  }

  /** An array with `width` entries per entity that is neither hashed nor saved. Ask for it in `setup`. */
  scratch<T extends NumberType>(type: T, width = 1): Block<T> {
    return this.storage.scratch(type, width);
  }

  /** The one instance of a class for this world, or for one model, where systems share a cache. Ask for it in `setup`. */
  shared<Cache>(Kind: new (world: World) => Cache, model = -1): Cache {
    const instances = this.sharedCaches.get(Kind) ?? [];
    this.sharedCaches.set(Kind, instances);
    instances[model + 1] ??= new Kind(this);
    return instances[model + 1] as Cache;
  }

  /**
   * Adds an agent and returns its id. Like the other commands below, it takes effect when the system
   * ends if called in the `spawn` pass, and otherwise when the step ends.
   */
  spawn(options: SpawnOptions): number {
    const given = validate(spawnSchema, options, ["spawn"]);
    const traits = resolveTraits(this.compiled, given, ["spawn"]);
    const position: Point = [...given.position];
    checkStart(this, position, "the agent", ["spawn", "position"]);
    return this.spawner.spawn(traits, position);
  }

  remove(id: number): void {
    this.population.remove(id, "removed");
  }

  setGoal(id: number, goal: GoalOptions): void {
    this.commands.submitFor(id, goalCommand(this.goals, this.compiled, id, validateGoal(goal)));
  }

  /** Makes the agent a player, which keeps this velocity until it is told otherwise. */
  setVelocity(id: number, velocity: Readonly<Point>): void {
    const [x, y] = validate(velocitySchema, velocity, ["setVelocity"]);
    this.commands.submitFor(id, (agent) => this.goals.setPlayer(agent, { isPoint: 0, x, y }));
  }

  /** Makes the agent a player, which makes straight for this point. */
  moveTo(id: number, point: Readonly<Point>): void {
    const [x, y] = validate(pointSchema, point, ["moveTo"]);
    this.commands.submitFor(id, (agent) => this.goals.setPlayer(agent, { isPoint: 1, x, y }));
  }

  setDoor(name: string, open: boolean): void {
    validate(doorOrderSchema, { name, open }, ["setDoor"]);
    const door = indexOfName("door", this.fixtures.doors, name, ["setDoor"]);
    this.commands.submit(() => this.fixtures.setDoor(door, open));
  }

  /** Adds an obstacle, moves the one of that name, or with null removes it. */
  setObstacle(name: string, shape: Shape | null): void {
    const given = validate(obstacleOrderSchema, { name, shape }, ["setObstacle"]).shape ?? undefined;
    if (given) Fixtures.regionOf(given, ["setObstacle", "shape"]);
    this.commands.submit(() => {
      this.uses.add("fixtures");
      this.fixtures.setObstacle(name, given);
    });
  }

  /** Queues an event about an agent, for the simulation's handlers. */
  announce(type: EventType, agent: number, place?: EventPlace): void {
    this.announcer.announce(type, agent, place);
  }

  /** @internal */
  dispose(): void {
    this.contacts?.dispose();
    this.runtime.dispose();
  }
}
