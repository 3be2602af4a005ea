import { CORE_COMPONENTS } from "../../components/index.ts";
import type { Stores } from "../engine/component.ts";
import { Entities } from "../engine/entities.ts";
import { EventQueue } from "../engine/events.ts";
import type { Block, Heap, NumberType } from "../engine/heap.ts";
import type { Kernels } from "../engine/kernels.ts";
import { Random } from "../engine/random.ts";
import { Storage } from "../engine/storage.ts";
import { validate } from "../engine/validate.ts";
import type { Floor } from "../geometry/floor.ts";
import type { Region } from "../geometry/region.ts";
import type { Point } from "../geometry/segments.ts";
import { Navigation } from "../navigation/navigation.ts";
import { ContactSolver } from "../physics/contact-solver.ts";
import { Neighbours } from "../physics/neighbours.ts";
import type { RapierModule } from "../physics/rapier-world.ts";
import type { AgentEvent } from "./events.ts";
import type { Origin } from "./origin.ts";
import type { Faction, Plan, Target } from "./plan.ts";
import { Population } from "./population.ts";
import { Routes } from "./routes.ts";
import { checkStart, drawTrait, indexOfName, resolveTraits } from "./traits.ts";
import { type Collision, goalSchema, type SpawnOptions, spawnSchema } from "./values.ts";

const NOWHERE: readonly Region[] = [];

/** What systems work on. All of it is in world coordinates: see `origin`. */
export class World {
  readonly components: Stores<typeof CORE_COMPONENTS>;
  /** The steps done so far. It counts up between the `collide` and `resolve` passes. */
  step = 0;
  /** The length of a step, in seconds. */
  readonly dt: number;
  /** How often the `substep` pass runs in a step, and which of these runs is in hand, from 0. */
  substeps = 1;
  substep = 0;
  readonly collision: Collision;
  readonly origin: Origin;
  readonly floor: Floor;
  readonly targets: readonly Target[];
  /** By `Group.faction`. The first stands for no side, and has no name. */
  readonly factions: readonly Faction[];
  readonly neighbours: Neighbours;
  readonly navigation: Navigation;
  /** The WebAssembly memory that holds the components. Allocate from it only in `setup`. */
  readonly heap: Heap;
  readonly kernels: Kernels;

  /** @internal */ readonly plan: Plan;
  /** @internal */ readonly storage: Storage;
  /** @internal */ readonly entities: Entities;
  /** @internal */ readonly routes: Routes;
  /** @internal */ readonly population: Population;
  /** @internal */ readonly contacts: ContactSolver | undefined;
  /** @internal */ readonly events = new EventQueue<AgentEvent>();
  private readonly sharedCaches = new Map<unknown, unknown[]>();

  /** @internal */
  constructor(plan: Plan, heap: Heap, kernels: Kernels, rapier: RapierModule | undefined) {
    this.plan = plan;
    this.dt = plan.dt;
    this.collision = plan.collision;
    this.origin = plan.origin;
    this.floor = plan.floor;
    this.targets = plan.targets;
    this.factions = plan.factions;
    this.heap = heap;
    this.kernels = kernels;
    this.storage = new Storage(heap);
    for (const component of CORE_COMPONENTS) this.storage.register(component);
    this.components = this.storage.stores as Stores<typeof CORE_COMPONENTS>;
    this.entities = new Entities(this.storage);
    this.neighbours = new Neighbours(heap, this.storage, kernels, plan.floor);
    this.navigation = new Navigation(plan.floor, plan.penalties, plan.models.length);
    this.routes = new Routes(plan.targets);
    this.population = new Population(this);
    this.contacts = rapier && new ContactSolver(rapier, plan.floor, this.storage, kernels);
  }

  /** In seconds. */
  get time(): number {
    return this.secondsIn(this.step);
  }

  /** The fewest steps that last this long. */
  stepsIn(seconds: number): number {
    return Math.max(0, Math.ceil(seconds / this.dt - 1e-6));
  }

  /** Rounded to a nanosecond, so that three steps of 0.1 are 0.3. */
  secondsIn(steps: number): number {
    return Math.round(steps * this.dt * 1e9) / 1e9;
  }

  /** The entity of the agent with this id, or undefined if it is not in the world. */
  entityOf(id: number): number | undefined {
    return this.entities.find(id) || undefined;
  }

  /** The areas of which the agent is heading for one; none if it has no route. */
  goalAreas(agent: number): readonly Region[] {
    const { Goal } = this.components;
    return Goal.route[agent] === 0 ? NOWHERE : this.routes.legs[Goal.route[agent]][Goal.leg[agent]].areas;
  }

  /** An array with an entry per entity that is neither hashed nor saved. Ask for it in `setup`. */
  scratch<T extends NumberType>(type: T): Block<T> {
    return this.storage.scratch(type);
  }

  /** The one instance of a class for this world, or for one model, where systems share a cache. Ask for it in `setup`. */
  shared<Cache>(Kind: new (world: World) => Cache, model = -1): Cache {
    const instances = this.sharedCaches.get(Kind) ?? [];
    this.sharedCaches.set(Kind, instances);
    instances[model + 1] ??= new Kind(this);
    return instances[model + 1] as Cache;
  }

  /**
   * Adds an agent and returns its id. Like `remove` and `setGoal`, it takes effect when the system
   * ends if called in the `spawn` pass, and otherwise when the step ends.
   */
  spawn(options: SpawnOptions): number {
    const { plan, population } = this;
    const given = validate(spawnSchema, options, ["spawn"]);
    const traits = resolveTraits(plan, given, ["spawn"]);
    const position: Point = [...given.position];
    checkStart(plan, position, "the agent", ["spawn", "position"]);
    const random = new Random(plan.seed, "spawn");
    return population.add({
      ...traits,
      crowd: plan.crowds.length,
      group: 0,
      position,
      speed: drawTrait(traits, "speed", random, population.nextId),
      radius: drawTrait(traits, "radius", random, population.nextId),
      delay: drawTrait(traits, "delay", random, population.nextId),
    });
  }

  remove(id: number): void {
    this.population.remove(id, "removed");
  }

  /** Sends an agent to a target, or to a point where it then stays. */
  setGoal(id: number, goal: string | Readonly<Point>): void {
    const given = validate(goalSchema, goal, ["setGoal"]);
    if (typeof given !== "string") this.population.setPoint(id, [...given]);
    else this.population.setRoute(id, [[indexOfName("target", this.targets, given, ["setGoal"])]]);
  }
}
