import * as z from "zod";
import { InputError, show } from "../engine/errors.ts";
import { expecting, validate } from "../engine/validate.ts";
import type { Point } from "../geometry/segments.ts";
import { seal } from "../io/formats/sealed.ts";
import type { Scene } from "../scene/schema.ts";
import {
  type AgentChanges,
  type BodyOptions,
  type FaceOptions,
  type FoundPath,
  faceSchema,
  type RandomPointOptions,
  type RayHit,
  type SendOptions,
} from "../world/agent-orders.ts";
import { type AgentEvent, EVENT_TYPES, type EventType } from "../world/events.ts";
import { indexOfName } from "../world/names.ts";
import {
  type GoalOptions,
  obstacleOrderSchema,
  type SpawnOptions,
  spawnSchema,
  validateGoal,
} from "../world/orders.ts";
import type { Runner } from "../world/runner.ts";
import type { Pass, Pen } from "../world/system.ts";
import type { Place, Shape } from "../world/values.ts";
import type { World } from "../world/world.ts";
import { type AgentState, describeAgent } from "./agent-state.ts";
import type { SystemState } from "./claims.ts";
import { hasEnded } from "./ending.ts";
import { findPath, inWorld, nearestPoint, randomPoint, raycast } from "./floor-queries.ts";
import { emptyFrame, type Frame, fillFrame } from "./frame.ts";
import { idsIn, idsInSight, idsNear, type SightOptions, slotsOf } from "./queries.ts";
import { hashWorld, saveWorld } from "./saving.ts";
import { type Counts, countAgents, type Summary } from "./summary.ts";

/** `advance` drops whatever is beyond this, in seconds, so that a long pause does not stall the game. */
const LONGEST_FRAME = 1;

const listenerSchema = z.object({
  type: z.enum(EVENT_TYPES),
  handler: z.custom((value) => typeof value === "function", expecting("a function")),
});

/** What a simulation starts with beside its world. */
interface Start {
  /** The seconds that `advance` has not yet spent. */
  remainder: number;
  warnings: readonly string[];
  /** The states in a snapshot that no system took. They go into the next one. */
  unclaimed: readonly SystemState[];
}

/** What one system costs, as a row of `Simulation.timings`. */
export interface SystemTiming {
  /** The system's name, or `model/name` for one that belongs to a model or an add-on. */
  name: string;
  /** The pass of the step in which the system runs. */
  pass: Pass;
  /** The system's mean wall time in a step, in milliseconds. */
  stepMs: number;
}

/**
 * A running scene, from `createSimulation` or `restoreSimulation`. Points are `[x, y]` in the scene's coordinates, in
 * metres, and agents are named by their ids.
 *
 * @example
 * const sim = await createSimulation(scene);
 * while (!sim.ended) sim.step();
 * console.log(sim.summary().lastArrival);
 * sim.dispose();
 */
export class Simulation {
  /** A copy of the scene that is running, with `model`, `seed`, `dt`, `duration` and `collision` filled in. */
  readonly scene: Scene;
  /**
   * What was amiss when the simulation was created or restored, though it can run. Each entry is a sentence that names
   * the cause and the cure, and was also passed to the `onWarning` option.
   */
  readonly warnings: readonly string[];
  private parts: { world: World; runner: Runner } | undefined;
  private remainder: number;
  private readonly unclaimed: readonly SystemState[];
  private failure: unknown;
  private stepping = false;
  private stepsTimed = 0;
  private milliseconds = 0;
  private readonly reusedFrame = emptyFrame(0);

  /** @internal */
  constructor(scene: Scene, world: World, runner: Runner, { remainder, warnings, unclaimed }: Start) {
    this.unclaimed = unclaimed;
    this.warnings = warnings;
    this.scene = scene;
    this.parts = { world, runner };
    this.remainder = remainder;
  }

  /**
   * The world as systems see it, for reading components without a copy. Its coordinates are the scene's less
   * `world.origin`.
   */
  get world(): World {
    return this.alive().world;
  }

  /** @internal */
  get runner(): Runner {
    return this.alive().runner;
  }

  /** The simulated time since the start of the run, in seconds. */
  get time(): number {
    return this.world.time;
  }

  /**
   * Whether the run is over: the scene's duration has passed, or every agent has left, has fallen or cannot reach its
   * goal. Stepping on is allowed.
   */
  get ended(): boolean {
    return hasEnded(this.world);
  }

  /** The names of the scene's crowds, and last "spawned" for the agents that code adds. `Frame.crowd` indexes this. */
  get crowdNames(): string[] {
    const { population } = this.world;
    return population.counts.map((_, crowd) => population.crowdName(crowd));
  }

  /**
   * The time that `advance` has not yet spent, as a share of a step from 0 to 1. Pass it to `frame` for smooth motion.
   */
  get blend(): number {
    return Math.min(1, this.remainder / this.world.dt);
  }

  /**
   * Takes `count` steps of `scene.dt` seconds each, and calls the event handlers after each.
   *
   * @throws SystemError if a system fails. The simulation can then be read, but not stepped or saved.
   * @example
   * while (!sim.ended) sim.step();
   */
  step(count = 1): void {
    if (!Number.isInteger(count) || count < 0) {
      throw new InputError(`step: expected a whole number of steps, 0 or more, not ${show(count)}.`);
    }
    this.ready();
    // An event handler may dispose of the simulation.
    for (let i = 0; i < count && this.parts; i++) this.stepOnce();
  }

  /**
   * Spends a game loop's frame time, in seconds, on whole steps, and keeps the rest for the next call. Time beyond 1 s
   * is dropped. Returns the number of steps taken.
   *
   * @example
   * sim.advance(secondsSinceLastFrame);
   * const { count, x, y } = sim.frame(sim.blend);
   */
  advance(seconds: number): number {
    if (!Number.isFinite(seconds) || seconds < 0) {
      throw new InputError(`advance: expected the frame's time in seconds, 0 or more, not ${show(seconds)}.`);
    }
    const { dt } = this.ready().world;
    const available = this.remainder + Math.min(seconds, LONGEST_FRAME);
    const steps = Math.floor(available / dt + 1e-6);
    this.remainder = Math.max(0, available - steps * dt);
    this.step(steps);
    return steps;
  }

  /**
   * Adds an agent at once and returns its id, which no other agent ever has.
   *
   * @throws InputError if a name is unknown, or the position is not on free floor.
   * @example
   * const id = sim.spawn({ position: [2, 5], route: ["exit"], speed: 1.2 });
   */
  spawn(options: SpawnOptions): number {
    return this.command((world) => {
      const given = validate(spawnSchema, options, ["spawn"]);
      return world.spawn({ ...given, position: world.origin.toWorld(given.position) });
    });
  }

  /** Takes an agent out of the world at once, and counts it as removed. Returns false if the agent has already left. */
  remove(id: number): boolean {
    return this.commandOn(id, "remove", (world) => world.remove(id));
  }

  /**
   * Sends an agent to a target or a point, along a route, after another agent or away from one. With null it stands.
   * The goal that it has already changes nothing, so a game may set it in every frame. Returns false if the agent has already left.
   *
   * @throws InputError if the goal is malformed or has an unknown name.
   * @example
   * sim.setGoal(id, "exit");
   * sim.setGoal(id, [4, 2]);
   * sim.setGoal(id, { near: click });
   * sim.setGoal(id, { follow: leaderId, distance: 1.5 });
   */
  setGoal(id: number, goal: GoalOptions): boolean {
    return this.commandOn(id, "setGoal", (world) => world.setGoal(id, world.origin.goalToWorld(validateGoal(goal))));
  }

  /**
   * Makes an agent a player that keeps a velocity, in m/s, until its next command. Walls stop a player, and nobody
   * pushes it. `setGoal` hands it back to its model. Returns false if the agent has already left.
   *
   * @example
   * sim.setVelocity(playerId, [1.2, 0]);
   */
  setVelocity(id: number, velocity: Readonly<Point>): boolean {
    return this.commandOn(id, "setVelocity", (world) => world.setVelocity(id, velocity));
  }

  /**
   * Makes an agent a player that moves straight to a point, at up to 20 m/s. No path is planned, so walls stop it. A
   * game that has its own position for the player can pass that in each frame. Returns false if the agent has already
   * left.
   */
  moveTo(id: number, point: Place): boolean {
    return this.commandOn(id, "moveTo", (world) => world.moveTo(id, inWorld(world, point, "moveTo")));
  }

  /**
   * Sends a squad to a place, each agent to a slot of its own on floor that it can reach. Returns the slots by id,
   * without the agents that have left. The same call again changes nothing.
   *
   * @example
   * sim.send(selected, click, { formation: "grid" });
   */
  send(ids: readonly number[], place: Place, options: SendOptions = {}): Map<number, Point> {
    return this.command((world) => {
      world.send(ids, inWorld(world, place, "send", "place"), options);
      return slotsOf(world, ids);
    });
  }

  /**
   * Changes some of an agent's traits. It keeps its goal. Returns false if the agent has already left.
   *
   * @throws InputError if a name is unknown or a value is out of range. Nothing is changed then.
   * @example
   * sim.setAgent(id, { speed: 5, priority: 1 });
   */
  setAgent(id: number, changes: AgentChanges): boolean {
    return this.commandOn(id, "setAgent", (world) => world.setAgent(id, changes));
  }

  /**
   * Puts an agent at rest at a place, from where it goes on to its goal. Returns false if the agent has already left.
   *
   * @throws InputError if the place is not on free floor. `nearestPoint` finds one that is.
   */
  teleport(id: number, place: Place): boolean {
    return this.commandOn(id, "teleport", (world) => world.teleport(id, inWorld(world, place, "teleport")));
  }

  /**
   * Has an agent turn to a place, an angle in radians or another agent, and keep facing that wherever it walks. With
   * null it faces the way that it walks again. Returns false if the agent has already left.
   *
   * @example
   * sim.face(guardId, { agent: playerId });
   */
  face(id: number, toward: FaceOptions): boolean {
    return this.commandOn(id, "face", (world) => {
      const given = validate(faceSchema, toward, ["face"]);
      world.face(id, typeof given === "object" && given && "length" in given ? world.origin.toWorld(given) : given);
    });
  }

  /**
   * Opens or shuts one of the scene's doors.
   *
   * @throws InputError if the scene has no door of that name.
   * @example
   * sim.setDoor("front", !sim.isOpen("front"));
   */
  setDoor(name: string, open: boolean): void {
    this.command((world) => world.setDoor(name, open));
  }

  /**
   * Whether one of the scene's doors is open now.
   *
   * @throws InputError if the scene has no door of that name.
   */
  isOpen(door: string): boolean {
    const { doors, open } = this.world.fixtures;
    return open[indexOfName("door", doors, door, ["isOpen"])];
  }

  /**
   * Adds an obstacle under a name, moves the one that has the name, or with null removes it. Agents plan their paths
   * round it.
   *
   * @example
   * sim.setObstacle("crate", { circle: [6, 3], radius: 0.5 });
   * sim.setObstacle("crate", null);
   */
  setObstacle(name: string, shape: Shape | null): void {
    this.command((world) => {
      const given = validate(obstacleOrderSchema, { name, shape }, ["setObstacle"]).shape;
      // Checked here too, so that a fault is shown in the scene's coordinates.
      if (given) world.origin.region(given, ["setObstacle", "shape"]);
      world.setObstacle(name, given && world.origin.shapeToWorld(given));
    });
  }

  /**
   * The ids of the agents whose centres are within `range` metres of a point, nearest first, whatever is between.
   *
   * @example
   * for (const id of sim.near(blast, 5)) sim.setGoal(id, { flee: blast });
   */
  near(point: Place, range: number): number[] {
    return idsNear(this.world, point, range);
  }

  /**
   * The ids of the agents whose centres are in a shape, or in the zone or target of that name.
   *
   * @example
   * const guests = sim.within("lobby").length;
   */
  within(area: Shape | string): number[] {
    return idsIn(this.world, area);
  }

  /**
   * The ids of the agents that one agent can see, nearest first. Walls, shut doors and obstacles block the view, and
   * people do not. The list is empty if the agent has left.
   *
   * @example
   * const isSpotted = sim.inSight(guardId, { range: 8, fieldOfView: Math.PI / 2 }).includes(playerId);
   */
  inSight(id: number, options: SightOptions = {}): number[] {
    return idsInSight(this.world, this.entityOf(id, "inSight"), options);
  }

  /**
   * The points that an agent means to walk through, from where it stands to its point or its next target. The list is
   * empty if it goes nowhere or has no path, and undefined if it has left.
   */
  pathOf(id: number): Point[] | undefined {
    const { origin, queries } = this.world;
    const entity = this.entityOf(id, "pathOf");
    return entity === undefined ? undefined : queries.pathOf(entity).map((point) => origin.toScene(point));
  }

  /**
   * The path that a body would take between two places. If there is none, it leads as near as the body can get, and is
   * not `complete`.
   *
   * @example
   * const { length, complete } = sim.findPath([1, 1], [18, 9], { radius: 0.4 });
   */
  findPath(from: Place, to: Place, options: BodyOptions = {}): FoundPath {
    return findPath(this.world, from, to, options);
  }

  /** The point nearest to a place where a body fits, or undefined if it fits nowhere. Agents do not count. */
  nearestPoint(place: Place, options: BodyOptions = {}): Point | undefined {
    return nearestPoint(this.world, place, options);
  }

  /**
   * A random point where a body fits, or undefined if none is found. Pass a new `seed` for each point.
   *
   * @example
   * const spot = sim.randomPoint({ near: camp, within: 10, seed: strolls++ });
   */
  randomPoint(options: RandomPointOptions = {}): Point | undefined {
    return randomPoint(this.world, options);
  }

  /**
   * Where the line between two places first meets a wall, a shut door or an obstacle. It is undefined if the line is
   * clear. Agents do not stop it.
   *
   * @example
   * const impact = sim.raycast(muzzle, aim)?.point ?? aim;
   */
  raycast(from: Place, to: Place): RayHit | undefined {
    return raycast(this.world, from, to);
  }

  /**
   * Subscribes to one type of event, and returns a function that unsubscribes. Handlers run between steps, so they may
   * call any method of the simulation.
   *
   * @example
   * const stop = sim.on("arrive", ({ id, time }) => console.log(`agent ${id} arrived after ${time} s`));
   */
  on(type: EventType, handler: (event: AgentEvent) => void): () => void {
    validate(listenerSchema, { type, handler }, ["on"]);
    return this.world.events.on(type, handler);
  }

  /**
   * A copy of one agent's state, or undefined if no agent in the world has this id. For many agents `frame` is faster.
   *
   * @example
   * const position = sim.agent(id)?.position;
   */
  agent(id: number): AgentState | undefined {
    const entity = this.entityOf(id, "agent");
    return entity === undefined ? undefined : describeAgent(this.world, entity);
  }

  /**
   * All agents as typed arrays, which the next call overwrites. `blend` interpolates positions and headings from 0, the
   * start of the last step, to 1, its end.
   *
   * @example
   * const { count, x, y } = sim.frame(sim.blend);
   * for (let i = 0; i < count; i++) drawPerson(x[i], y[i]);
   */
  frame(blend = 1): Readonly<Frame> {
    if (!(blend >= 0 && blend <= 1)) throw new InputError(`frame: expected a blend from 0 to 1, not ${show(blend)}.`);
    fillFrame(this.world, this.reusedFrame, blend);
    return this.reusedFrame;
  }

  /** Calls the `draw` hook of each running system with this pen. The pen gets world coordinates: see `world.origin`. */
  draw(pen: Pen): void {
    this.alive().runner.draw(pen);
  }

  /** How many agents have entered, have left and are in the world. It costs much less than `summary`, which hashes. */
  counts(): Counts {
    const { crowds: _, ...counts } = countAgents(this.world);
    return counts;
  }

  /**
   * The results of the run so far: head counts, times, what the scene's lines and areas have measured, and the hash.
   *
   * @example
   * const { arrived, lines } = sim.summary();
   * console.log(arrived, lines.door.flow);
   */
  summary(): Summary {
    const { world, runner } = this.alive();
    const { crowds, ...counts } = countAgents(world);
    const { lines = {}, areas = {}, ...measures } = runner.summarize() as Pick<Summary, "lines" | "areas">;
    const stepMs = this.milliseconds / (this.stepsTimed || 1);
    return {
      time: world.time,
      steps: world.step,
      ...counts,
      hash: this.hash(),
      stepMs,
      crowds,
      lines,
      areas,
      measures,
    };
  }

  /** The running systems in the order of the step, each with its mean cost. */
  timings(): SystemTiming[] {
    return this.alive().runner.running.map(({ slot, milliseconds }) => {
      return { name: slot.label, pass: slot.system.pass, stepMs: milliseconds / (this.stepsTimed || 1) };
    });
  }

  /**
   * A hash of every component and every system's state, as 16 hex digits. The same release, scene, mods and calls give
   * the same hash on any machine.
   */
  hash(): string {
    const { world, runner } = this.alive();
    return hashWorld(world, runner);
  }

  /**
   * Saves the scene, the parameters and the whole state as bytes for `restoreSimulation`. They hold no code, so neither
   * mods nor event handlers.
   *
   * @example
   * await writeFile("noon.snapshot", sim.snapshot());
   */
  snapshot(): Uint8Array {
    const { world, runner } = this.ready();
    return seal("snapshot", saveWorld(world, runner, this.scene, this.remainder, this.unclaimed));
  }

  /**
   * Stops the simulation's threads, and frees its Rapier world and its WebAssembly memory. It cannot be used
   * afterwards.
   */
  dispose(): void {
    if (this.stepping) this.ready();
    this.parts?.world.dispose();
    this.parts?.world.events.clear();
    this.parts = undefined;
  }

  private stepOnce(): void {
    const { world, runner } = this.ready();
    if (world.step === 0) world.population.announceInitialAgents();
    const started = performance.now();
    this.runSystems(runner, "step");
    this.milliseconds += performance.now() - started;
    this.stepsTimed++;
    world.events.deliver();
  }

  /** A command may call for systems that have not run yet, and may raise events. */
  private command<Result>(action: (world: World) => Result): Result {
    const { world, runner } = this.ready();
    const result = action(world);
    this.runSystems(runner, "setUp");
    world.events.deliver();
    return result;
  }

  private commandOn(id: number, method: string, action: (world: World) => void): boolean {
    return this.command((world) => {
      const isHere = this.entityOf(id, method) !== undefined;
      action(world);
      return isHere;
    });
  }

  private runSystems(runner: Runner, task: "step" | "setUp"): void {
    this.stepping = true;
    try {
      runner[task]();
    } catch (error) {
      this.failure = error;
      throw error;
    } finally {
      this.stepping = false;
    }
  }

  private entityOf(id: number, method: string): number | undefined {
    if (typeof id !== "number") throw new InputError(`${method}: expected an agent's id, not ${show(id)}.`);
    return this.world.entityOf(id);
  }

  private alive(): { world: World; runner: Runner } {
    if (!this.parts) throw new InputError("the simulation has been disposed. Create another.");
    return this.parts;
  }

  /** Alive, and between two whole steps. */
  private ready(): { world: World; runner: Runner } {
    const parts = this.alive();
    if (this.failure) throw this.failure;
    if (this.stepping) throw new InputError("a system cannot call the simulation. Use the `world` that it is given.");
    return parts;
  }
}
