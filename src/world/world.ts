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
import { AgentEditor } from "./agent-editor.ts";
import {
  type AgentChanges,
  agentChangesSchema,
  type BodyOptions,
  type FaceOptions,
  type FoundPath,
  faceSchema,
  type RandomPointOptions,
  type RayHit,
  type SendOptions,
  sendSchema,
} from "./agent-orders.ts";
import { Announcer } from "./announcer.ts";
import { Attachments } from "./attachments.ts";
import { Clock } from "./clock.ts";
import { CommandQueue } from "./command-queue.ts";
import {
  type CompiledScene,
  type Faction,
  type NamedArea,
  type Queue,
  SPAWNED_CROWD,
  type Target,
} from "./compiled-scene.ts";
import { performCue } from "./cues.ts";
import type { AgentEvent, EventPlace, EventType } from "./events.ts";
import { Fixtures } from "./fixtures.ts";
import { FloorQueries } from "./floor-queries.ts";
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
import { sendCommand } from "./send-command.ts";
import { resolveComponents } from "./spawn-components.ts";
import { Spawner } from "./spawner.ts";
import { checkStart, indexOfCrowd, resolveTraits } from "./traits.ts";
import { type Collision, type Place, pointOf, type Shape } from "./values.ts";
import { Ways } from "./ways.ts";

/** One entry of the scene's script: something that the scene does at a set time. */
export interface Cue {
  /** When it is due, in seconds from the start of the run. */
  readonly at: number;
  /** Gives the entry's commands to a world. The `play-script` system calls this when the time has come. */
  perform(world: World): void;
}

/**
 * The state that systems work on: the agents' components, the floor, the clock, and commands that change them. Points
 * are in world coordinates, which count in metres from the floor's lower left corner. `origin` converts them.
 *
 * Commands and events name an agent by its id, which is never used again. Parameters called `agent` take its entity:
 * an index into the component arrays, which is reused and differs after a restore.
 *
 * @example
 * const wind = defineSystem({
 *   name: "wind",
 *   pass: "force",
 *   run(world, { agents }) {
 *     const { Acceleration } = world.components;
 *     for (const agent of agents) Acceleration.y[agent] += 0.5;
 *   },
 * });
 */
export class World {
  /**
   * The agents' data: a typed array for each field of each component, indexed by entity. Take the arrays anew in each
   * run, since they are replaced when the world grows.
   *
   * @example
   * const { Velocity } = world.components;
   * const speed = math.hypot(Velocity.x[agent], Velocity.y[agent]);
   */
  readonly components: Stores<typeof CORE_COMPONENTS>;
  /** The length of a step, in seconds. */
  readonly dt: number;
  /** How many times the `substep` pass runs in a step. Each run covers `dt / substeps` seconds. */
  substeps = 1;
  /** The index of the current run of the `substep` pass, from 0 to `substeps - 1`. It is 0 in the other passes. */
  substep = 0;
  /** The solver that keeps bodies apart: `"rapier"`, `"grid"` for mass scenes, or `"none"` to let them overlap. */
  readonly collision: Collision;
  /** Converts between the scene's coordinates and world coordinates, which start at the floor's lower left corner. */
  readonly origin: Origin;
  /**
   * The floor without doors and added obstacles. It never changes during a run. Build caches from this floor and not
   * from `floor`, or a restored run would build different ones.
   */
  readonly fixedFloor: Floor;
  /** The parts of the floor that can change during a run: the doors and the added obstacles. */
  readonly fixtures: Fixtures;
  /** The scene's targets, which are the named areas that routes lead to. */
  readonly targets: readonly Target[];
  /** The scene's queues. `Task.queues` holds indices into this list. */
  readonly queues: readonly Queue[];
  /** The scene's zones, which are the named areas that raise `enter` and `leave` events. */
  readonly zones: readonly NamedArea[];
  /** The scene's penalty areas, which paths avoid and which may slow the agents in them. */
  readonly penalties: CompiledScene["penalties"];
  /** The entries of the scene's script, in order of time. */
  readonly script: readonly Cue[];
  /** Reads and advances each agent's progress along its route. Systems that carry out tasks use it. */
  readonly goals: Goals;
  /** Finds paths over the floor for an agent, and sets the path that it follows. */
  readonly ways: Ways;
  /** The scene's factions, indexed by `Group.faction`. Entry 0 stands for no faction, and its name is empty. */
  readonly factions: readonly Faction[];
  /**
   * Finds the agents near an agent, by their positions at the start of the step. Use it from the `sense` pass on.
   *
   * @example
   * const count = world.neighbours.find(agent, 2);
   * for (let i = 0; i < count; i++) console.log(world.components.Agent.id[world.neighbours.found[i]]);
   */
  readonly neighbours: Neighbours;
  /** Holds the floor fields and navigation meshes. A model can add penalty areas of its own through it. */
  readonly navigation: Navigation;

  /** @internal The memory that holds the components, and the SIMD loops, which are compiled in. Allocate only in `setup`. */
  readonly heap: Heap;
  /** @internal */ readonly kernels: Kernels;
  /** @internal */ readonly runtime: KernelRuntime;
  /** @internal */ readonly loops: Loops;
  /** @internal */ readonly compiled: CompiledScene;
  /** @internal */ readonly storage: Storage;
  /** @internal */ readonly entities: Entities;
  /** @internal */ readonly routes: Routes;
  /** @internal */ readonly population: Population;
  /** @internal */ readonly spawner: Spawner;
  /** @internal */ readonly attachments: Attachments;
  /** @internal */ readonly editor: AgentEditor;
  /** @internal */ readonly queries: FloorQueries;
  /** @internal */ readonly commands: CommandQueue;
  /** @internal */ readonly contacts: ContactSolver | undefined;
  /** @internal */ readonly grid: GridSolver | undefined;
  /** @internal */ readonly routeTable: RouteTable;
  /** @internal */ readonly events = new EventQueue<AgentEvent>();
  /** @internal The step that is being taken or was last, counted from 1; 0 before the first. */
  stepInHand = 0;
  /** @internal The add-ons that commands have called for. */
  readonly uses = new Set<string>();
  private readonly clock: Clock;
  private readonly announcer: Announcer;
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
    const attachments = new Attachments(storage, entities);
    const queries = new FloorQueries({ compiled, clock, components, navigation, fixtures, ways });
    const goals = new Goals({
      seed: compiled.seed,
      clock,
      components,
      storage,
      attachments,
      queries,
      routes,
      fixtures,
      ways,
      population,
      announcer,
      uses,
    });
    const editor = new AgentEditor({ compiled, components, attachments, population, goals, uses });
    this.spawner = new Spawner({
      compiled,
      clock,
      components,
      commands,
      announcer,
      population,
      goals,
      editor,
      attachments,
    });
    this.attachments = attachments;
    this.editor = editor;
    this.queries = queries;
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

  /** The number of steps done so far. It counts up between the `collide` and `resolve` passes. */
  get step(): number {
    return this.clock.step;
  }

  set step(step: number) {
    this.clock.step = step;
  }

  /**
   * The floor as it is now, with its shut doors and added obstacles. It is replaced by a new object when they change,
   * so do not keep it between steps.
   */
  get floor(): Floor {
    return this.fixtures.floor;
  }

  set floor(floor: Floor) {
    this.fixtures.floor = floor;
  }

  /** The simulated time since the start of the run, in seconds. It is `step` times `dt`. */
  get time(): number {
    return this.clock.time;
  }

  /**
   * Converts seconds to steps: the fewest whole steps that last at least that long.
   *
   * @example
   * if (world.step % world.stepsIn(2) === 0) console.log("Two more seconds have passed.");
   */
  stepsIn(seconds: number): number {
    return this.clock.stepsIn(seconds);
  }

  /** Converts steps to seconds, rounded to a nanosecond so that three steps of 0.1 s are 0.3 s. */
  secondsIn(steps: number): number {
    return this.clock.secondsIn(steps);
  }

  /**
   * The entity of the agent with this id, or undefined if that agent is not in the world. Store ids between steps,
   * since entities are reused.
   *
   * @example
   * const leader = world.entityOf(leaderId);
   * if (leader !== undefined) console.log(world.components.Position.x[leader]);
   */
  entityOf(id: number): number | undefined {
    return this.entities.find(id) || undefined;
  }

  /**
   * The areas of the targets that an agent is heading for. Reaching any one of them will do. The list is empty if the
   * agent has no route or is busy with a task.
   */
  goalAreas(agent: number): readonly Region[] {
    return this.routes.goalAreas(this.components.Goal, agent);
  }

  /**
   * Allocates working memory with `width` numbers for each entity. It grows with the world, and is not hashed, saved or
   * cleared. Call this in a system's `setup`, and take the block's `array` anew in each run.
   *
   * @example
   * defineSystem({
   *   name: "count-neighbours",
   *   pass: "sense",
   *   setup: (world) => world.scratch("u16"),
   *   run(world, { agents, cache }) {
   *     for (const agent of agents) cache.array[agent] = world.neighbours.find(agent, 1);
   *   },
   * });
   */
  scratch<T extends NumberType>(type: T, width = 1): Block<T> {
    return this.storage.scratch(type, width);
  }

  /**
   * Returns this world's one instance of a class, and constructs it on the first call. Systems share a cache this way.
   * With a `model` number, each model has its own instance. Call this in `setup`. The instance is not saved.
   *
   * @example
   * class Crowding {
   *   readonly counts: Block<"u16">;
   *   constructor(world: World) {
   *     this.counts = world.scratch("u16");
   *   }
   * }
   * const { counts } = world.shared(Crowding);
   */
  shared<Cache>(Kind: new (world: World) => Cache, model = -1): Cache {
    const instances = this.sharedCaches.get(Kind) ?? [];
    this.sharedCaches.set(Kind, instances);
    instances[model + 1] ??= new Kind(this);
    return instances[model + 1] as Cache;
  }

  /**
   * Adds an agent and returns its id. The agent enters when the step ends, or in the `spawn` pass when the system ends.
   *
   * @throws InputError if a name is unknown, or the position is not on free floor.
   * @example
   * const id = world.spawn({ position: [2, 5], route: ["exit"], speed: 1.2 });
   */
  spawn(options: SpawnOptions): number {
    const given = validate(spawnSchema, options, ["spawn"]);
    const crowd = indexOfCrowd(this.compiled, given.crowd ?? SPAWNED_CROWD, ["spawn", "crowd"]);
    const traits = resolveTraits(this.compiled, given, ["spawn"], this.compiled.crowds[crowd]);
    const components = given.components && resolveComponents(given.components, this.spawner.componentsOf(traits.model));
    const position: Point = [given.position[0], given.position[1]];
    checkStart(this, position, "the agent", ["spawn", "position"]);
    return this.spawner.spawn(traits, { crowd, position, heading: given.heading, components });
  }

  /**
   * Takes the agent with this id out of the world, and counts it as removed. It leaves when the step ends, or in the
   * `spawn` pass when the system ends. Nothing happens if it has already left.
   *
   * @example
   * world.remove(world.components.Agent.id[agent]);
   */
  remove(id: number): void {
    this.population.remove(id, "removed");
  }

  /**
   * Gives the agent with this id a new goal in place of its route. It takes effect when the step ends, or in the
   * `spawn` pass when the system ends. Nothing happens if the agent has left, or has this goal already.
   *
   * @throws InputError if the goal is malformed or has an unknown name.
   * @example
   * world.setGoal(id, "exit");
   * world.setGoal(id, [4, 2]);
   * world.setGoal(id, { follow: leaderId, distance: 1.5 });
   */
  setGoal(id: number, goal: GoalOptions): void {
    this.commands.submitFor(id, goalCommand(this.goals, this.compiled, id, validateGoal(goal)));
  }

  /**
   * Makes the agent with this id a player that keeps a velocity, in m/s, until its next command. Walls stop a player,
   * and nobody pushes it. It takes effect when the step ends, or in the `spawn` pass when the system ends.
   *
   * @example
   * world.setVelocity(id, [1.2, 0]);
   */
  setVelocity(id: number, velocity: Readonly<Point>): void {
    const [x, y] = validate(velocitySchema, velocity, ["setVelocity"]);
    this.commands.submitFor(id, (agent) => this.goals.setPlayer(agent, { isPoint: 0, x, y }));
  }

  /**
   * Makes the agent with this id a player that moves straight to a point, at up to 20 m/s. No path is planned, so walls
   * stop it. It takes effect when the step ends, or in the `spawn` pass when the system ends.
   */
  moveTo(id: number, point: Place): void {
    const [x, y] = pointOf(point, ["moveTo"]);
    this.commands.submitFor(id, (agent) => this.goals.setPlayer(agent, { isPoint: 1, x, y }));
  }

  /**
   * Sends a squad to a place, each agent to a slot of its own. It takes effect when the step ends, or in the `spawn`
   * pass when the system ends. Agents that have left are passed over.
   *
   * @example
   * world.send(ids, [12, 4], { formation: "line" });
   */
  send(ids: readonly number[], place: Place, options: SendOptions = {}): void {
    const given = validate(sendSchema, { ids, place, options }, ["send"]);
    this.commands.submit(sendCommand(this, given.ids, [given.place[0], given.place[1]], given.options));
  }

  /**
   * Changes some traits of the agent with this id. It takes effect when the step ends, or in the `spawn` pass when the
   * system ends.
   *
   * @throws InputError if a name is unknown or a value is out of range. Nothing is changed then.
   * @example
   * world.setAgent(id, { speed: 4, faction: "rebels" });
   */
  setAgent(id: number, changes: AgentChanges): void {
    this.commands.submitFor(id, this.editor.changeCommand(validate(agentChangesSchema, changes, ["setAgent"])));
  }

  /**
   * Puts the agent with this id at rest at a place, from where it goes on to its goal. It takes effect when the step
   * ends, or in the `spawn` pass when the system ends.
   *
   * @throws InputError if the place is not on free floor.
   */
  teleport(id: number, place: Place): void {
    const point = pointOf(place, ["teleport"]);
    checkStart(this, point, "the agent", ["teleport"], "land");
    this.commands.submitFor(id, (agent) => this.editor.teleport(agent, point));
  }

  /**
   * Has the agent with this id keep facing a place, an angle or another agent, or with null the way that it walks. It
   * takes effect when the step ends, or in the `spawn` pass when the system ends.
   *
   * @example
   * world.face(id, { agent: speakerId });
   */
  face(id: number, toward: FaceOptions): void {
    this.commands.submitFor(id, this.editor.faceCommand(id, validate(faceSchema, toward, ["face"])));
  }

  /**
   * The points that the agent with this id means to walk through, from where it stands to its point or its next target.
   * The list is empty if it goes nowhere or has no path, and undefined if it has left.
   */
  pathOf(id: number): Point[] | undefined {
    const agent = this.entityOf(id);
    return agent === undefined ? undefined : this.queries.pathOf(agent);
  }

  /** The path that a body would take between two places. If there is none, it leads as near as the body can get. */
  findPath(from: Place, to: Place, options: BodyOptions = {}): FoundPath {
    return this.queries.findPath(from, to, options);
  }

  /** The point nearest to a place where a body fits, or undefined if it fits nowhere. Agents do not count. */
  nearestPoint(place: Place, options: BodyOptions = {}): Point | undefined {
    return this.queries.nearestPoint(place, options);
  }

  /**
   * A random point where a body fits, or undefined if none is found. Pass a new `seed` for each point.
   *
   * @example
   * const spot = world.randomPoint({ near: [4, 2], within: 5, seed: random.bits(id) });
   */
  randomPoint(options: RandomPointOptions = {}): Point | undefined {
    return this.queries.randomPoint(options);
  }

  /** Where the line between two places first meets a wall, a shut door or an obstacle; undefined if it is clear. */
  raycast(from: Place, to: Place): RayHit | undefined {
    return this.queries.raycast(from, to);
  }

  /**
   * Opens or shuts one of the scene's doors. It takes effect when the step ends, or in the `spawn` pass when the system
   * ends. Paths may follow some steps later: see `fixtures.isReplanning`.
   *
   * @throws InputError if the scene has no door of that name.
   * @example
   * if (world.time >= 20) world.setDoor("front", true);
   */
  setDoor(name: string, open: boolean): void {
    validate(doorOrderSchema, { name, open }, ["setDoor"]);
    const door = indexOfName("door", this.fixtures.doors, name, ["setDoor"]);
    this.commands.submit(() => this.fixtures.setDoor(door, open));
  }

  /**
   * Adds an obstacle, moves the added obstacle of that name, or removes it if `shape` is null. It takes effect when the
   * step ends, or in the `spawn` pass when the system ends. Paths may follow some steps later.
   *
   * @example
   * world.setObstacle("cart", { circle: [6, 3], radius: 0.8 });
   * world.setObstacle("cart", null);
   */
  setObstacle(name: string, shape: Shape | null): void {
    const given = validate(obstacleOrderSchema, { name, shape }, ["setObstacle"]).shape ?? undefined;
    if (given) Fixtures.regionOf(given, ["setObstacle", "shape"]);
    this.commands.submit(() => {
      this.uses.add("fixtures");
      this.fixtures.setObstacle(name, given);
    });
  }

  /**
   * Raises an event about an agent, which is given by its entity. The simulation's handlers get it after the step.
   * `place` names the target, zone or queue that the event concerns.
   *
   * @example
   * world.announce("enter", agent, { zone: "stage" });
   */
  announce(type: EventType, agent: number, place?: EventPlace): void {
    this.announcer.announce(type, agent, place);
  }

  /** @internal */
  dispose(): void {
    this.contacts?.dispose();
    this.runtime.dispose();
  }
}
