import * as z from "zod";
import { InputError, show } from "../engine/errors.ts";
import { expecting, validate } from "../engine/validate.ts";
import type { Point } from "../geometry/segments.ts";
import { seal } from "../io/formats/sealed.ts";
import type { Scene } from "../scene/schema.ts";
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
import { pointSchema, type Shape } from "../world/values.ts";
import type { World } from "../world/world.ts";
import { type AgentState, describeAgent } from "./agent-state.ts";
import type { SystemState } from "./claims.ts";
import { hasEnded } from "./ending.ts";
import { emptyFrame, type Frame, fillFrame } from "./frame.ts";
import { idsIn, idsInSight, idsNear, type SightOptions } from "./queries.ts";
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

export interface SystemTiming {
  name: string;
  pass: Pass;
  /** Mean wall time a step, in milliseconds. */
  stepMs: number;
}

/** A running scene. Everything that goes in and comes out is in the scene's coordinates. */
export class Simulation {
  /** The scene, with `model`, `seed`, `dt`, `duration` and `collision` filled in. */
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

  /** What systems see, for reading components without a copy. */
  get world(): World {
    return this.alive().world;
  }

  /** @internal */
  get runner(): Runner {
    return this.alive().runner;
  }

  /** In seconds. */
  get time(): number {
    return this.world.time;
  }

  /** Whether everyone has left or is unreachable, or the duration is over. Stepping on is allowed. */
  get ended(): boolean {
    return hasEnded(this.world);
  }

  /** The scene's crowds, then "spawned". */
  get crowdNames(): string[] {
    const { population } = this.world;
    return population.counts.map((_, crowd) => population.crowdName(crowd));
  }

  /** The share of a step that `advance` has kept. Pass it to `frame` for smooth motion. */
  get blend(): number {
    return Math.min(1, this.remainder / this.world.dt);
  }

  step(count = 1): void {
    if (!Number.isInteger(count) || count < 0) {
      throw new InputError(`step: expected a whole number of steps, 0 or more, not ${show(count)}.`);
    }
    this.ready();
    // An event handler may dispose of the simulation.
    for (let i = 0; i < count && this.parts; i++) this.stepOnce();
  }

  /** Spends a game loop's frame time on whole steps and keeps the rest. Returns the steps taken. */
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

  /** Adds an agent and returns its id, which no other agent ever has. */
  spawn(options: SpawnOptions): number {
    return this.command((world) => {
      const given = validate(spawnSchema, options, ["spawn"]);
      return world.spawn({ ...given, position: world.origin.toWorld(given.position) });
    });
  }

  /** Like all commands to one agent, it returns false if the agent has already left. */
  remove(id: number): boolean {
    return this.commandOn(id, "remove", (world) => world.remove(id));
  }

  /** Sends an agent to a target or a point, along a route, after another agent or away from one; null stops it. */
  setGoal(id: number, goal: GoalOptions): boolean {
    return this.commandOn(id, "setGoal", (world) => world.setGoal(id, world.origin.goalToWorld(validateGoal(goal))));
  }

  /** Makes the agent a player, which keeps this velocity until it is told otherwise. `setGoal` lets go of it. */
  setVelocity(id: number, velocity: Readonly<Point>): boolean {
    return this.commandOn(id, "setVelocity", (world) => world.setVelocity(id, velocity));
  }

  /** Makes the agent a player, which makes straight for this point: for a game that has the position itself. */
  moveTo(id: number, point: Readonly<Point>): boolean {
    return this.commandOn(id, "moveTo", (world) =>
      world.moveTo(id, world.origin.toWorld(validate(pointSchema, point, ["moveTo"]))),
    );
  }

  setDoor(name: string, open: boolean): void {
    this.command((world) => world.setDoor(name, open));
  }

  isOpen(door: string): boolean {
    const { doors, open } = this.world.fixtures;
    return open[indexOfName("door", doors, door, ["isOpen"])];
  }

  /** Adds an obstacle, moves the one of that name, or with null removes it. */
  setObstacle(name: string, shape: Shape | null): void {
    this.command((world) => {
      const given = validate(obstacleOrderSchema, { name, shape }, ["setObstacle"]).shape;
      // Checked here too, so that a fault is shown in the scene's coordinates.
      if (given) world.origin.region(given, ["setObstacle", "shape"]);
      world.setObstacle(name, given && world.origin.shapeToWorld(given));
    });
  }

  /** The ids of those within `range` metres of a point, nearest first. */
  near(point: Readonly<Point>, range: number): number[] {
    return idsNear(this.world, point, range);
  }

  /** The ids of those in a shape, or in the zone or target of that name. */
  within(area: Shape | string): number[] {
    return idsIn(this.world, area);
  }

  /** The ids of those whom an agent can see, nearest first; none if it has left. */
  inSight(id: number, options: SightOptions = {}): number[] {
    return idsInSight(this.world, this.entityOf(id, "inSight"), options);
  }

  /** Handlers run between steps, and may do anything. Returns a function that unsubscribes. */
  on(type: EventType, handler: (event: AgentEvent) => void): () => void {
    validate(listenerSchema, { type, handler }, ["on"]);
    return this.world.events.on(type, handler);
  }

  agent(id: number): AgentState | undefined {
    const entity = this.entityOf(id, "agent");
    return entity === undefined ? undefined : describeAgent(this.world, entity);
  }

  /** All agents as arrays, which the next call overwrites. `blend` 0 is the start of the last step, 1 its end. */
  frame(blend = 1): Readonly<Frame> {
    if (!(blend >= 0 && blend <= 1)) throw new InputError(`frame: expected a blend from 0 to 1, not ${show(blend)}.`);
    fillFrame(this.world, this.reusedFrame, blend);
    return this.reusedFrame;
  }

  /** Has the systems draw their overlays. */
  draw(pen: Pen): void {
    this.alive().runner.draw(pen);
  }

  /** The head counts of the summary, without the cost of its hash. */
  counts(): Counts {
    const { crowds: _, ...counts } = countAgents(this.world);
    return counts;
  }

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

  /** The systems in the order of the step, with their cost. */
  timings(): SystemTiming[] {
    return this.alive().runner.running.map(({ slot, milliseconds }) => {
      return { name: slot.label, pass: slot.system.pass, stepMs: milliseconds / (this.stepsTimed || 1) };
    });
  }

  /** 16 hex digits over every component and every system's state. */
  hash(): string {
    const { world, runner } = this.alive();
    return hashWorld(world, runner);
  }

  /** Everything that `restoreSimulation` needs to go on bit for bit, but for the mods' code. */
  snapshot(): Uint8Array {
    const { world, runner } = this.ready();
    return seal("snapshot", saveWorld(world, runner, this.scene, this.remainder, this.unclaimed));
  }

  /** Stops its threads, frees the Rapier world and lets go of the WebAssembly memory. */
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
