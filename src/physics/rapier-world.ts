import type * as Rapier from "@dimforge/rapier2d-compat";
import { Floor } from "../geometry/floor.ts";
import { Region } from "../geometry/region.ts";

export type RapierModule = typeof Rapier;

/** Whether two bodies, by handle, may be in contact. */
export type MayTouch = (body: number, other: number) => boolean;

let loading: Promise<RapierModule> | undefined;

/** Loaded on first use, so that a scene without it does not download it. */
export function loadRapier(): Promise<RapierModule> {
  loading ??= import("@dimforge/rapier2d-compat").then(async (rapier) => {
    await rapier.init();
    warmUp(rapier);
    return rapier;
  });
  return loading;
}

/** WebAssembly is compiled when it first runs, which would otherwise stall the step of the first contact. */
function warmUp(rapier: RapierModule): void {
  const world = new RapierWorld(rapier, new Floor(Region.rect([0, 0], [2, 2]), [], []), () => true);
  const bodies = [0.2, 0.5, 0.8].map((x) => world.add(x, 1, 0.2, 0));
  for (const body of bodies) {
    world.setVelocity(body, -1, 0);
    world.step(0.05, 0.1);
    world.remove(body);
  }
  world.free();
}

/** Fewer iterations leave deep overlaps in a jam. */
const SOLVER_ITERATIONS = 4;
/** Rapier scales its tolerances by this. Overlapping bodies then part at 0.9 m/s and not at 3. */
const LENGTH_UNIT = 0.3;
/** In Hz. Stiffer than Rapier's default, which a deep crowd compresses. */
const CONTACT_FREQUENCY = 60;

/**
 * A Rapier world of frictionless discs and wall segments, addressed by handle. It calls Rapier's raw
 * sets: the wrapper objects allocate on each call, and scan all bodies on each step and each removal.
 */
export class RapierWorld {
  /** What the last `readPosition` or `readVelocity` read. */
  readonly result = new Float32Array(2);
  private readonly rapier: RapierModule;
  private readonly world: Rapier.World;
  private readonly vector: ReturnType<typeof Rapier.VectorOps.intoRaw>;
  private readonly zero: ReturnType<typeof Rapier.VectorOps.intoRaw>;
  private readonly upright: ReturnType<typeof Rapier.RotationOps.intoRaw>;
  private readonly disc: Rapier.ColliderDesc;
  /** The last shape used. Colliders share it, and most crowds have one radius. */
  private ball: { radius: number; shape: ReturnType<Rapier.Ball["intoRaw"]> } | undefined;
  /** It stays empty, but Rapier calls a filter only in a step with events. */
  private readonly events: Rapier.EventQueue;
  private readonly filter: (collider: number, otherCollider: number, body: number, otherBody: number) => number | null;

  /** With `saved`, which `save` made, it goes on exactly where that world was. */
  constructor(rapier: RapierModule, floor: Floor, mayTouch: MayTouch, saved?: Uint8Array) {
    this.rapier = rapier;
    this.world = saved ? rapier.World.restoreSnapshot(saved) : createWorld(rapier, floor);
    this.vector = rapier.VectorOps.intoRaw({ x: 0, y: 0 });
    this.zero = rapier.VectorOps.intoRaw({ x: 0, y: 0 });
    this.upright = rapier.RotationOps.intoRaw(0);
    this.disc = rapier.ColliderDesc.ball(1);
    this.events = new rapier.EventQueue(true);
    this.filter = (_, __, body, other) => (mayTouch(body, other) ? rapier.SolverFlags.COMPUTE_IMPULSE : null);
  }

  /** Returns the new body's handle. A `firm` body is not moved by one that is not. */
  add(x: number, y: number, radius: number, firm: number): number {
    const { zero, upright, disc, rapier } = this;
    const bodies = this.world.bodies.raw;
    // biome-ignore format: Rapier's positional arguments, a line for each kind
    const handle = bodies.createRigidBody(
      true, this.raw(x, y), upright, // enabled, place
      0, 0, true, zero, // no gravity and no mass beyond the collider's
      zero, 0, 0, // at rest
      true, true, false, 0, 0, // slides without turning or damping
      rapier.RigidBodyType.Dynamic as number, false, false, // never sleeps
      0, false, firm, 0, 0, // no continuous collision; dominance; no extra iterations
    );
    // biome-ignore format: as above
    this.world.colliders.raw.createCollider(
      true, this.shapeOf(radius), zero, upright, // enabled, shape, place on the body
      rapier.MassPropsMode.Mass, 1, zero, 0, 0, // equal masses, as the models assume
      0, 0, disc.frictionCombineRule, disc.restitutionCombineRule, // no friction or bounce
      false, disc.collisionGroups, disc.solverGroups, disc.activeCollisionTypes, // solid to all
      0, 0, 0, 0, // no hooks, events or skin
      true, handle, bodies,
    );
    return handle;
  }

  remove(handle: number): void {
    const { bodies, islands, colliders, softBodies, impulseJoints, multibodyJoints } = this.world;
    bodies.raw.remove(handle, islands.raw, colliders.raw, softBodies.raw, impulseJoints.raw, multibodyJoints.raw);
  }

  /** Adds walls from packed segments, and returns their handles. */
  addWalls(segments: Float64Array): number[] {
    return addWalls(this.rapier, this.world, segments);
  }

  removeWall(handle: number): void {
    const { colliders, islands, bodies, softBodies } = this.world;
    colliders.remove(handle, islands, bodies, softBodies, false);
  }

  setPosition(handle: number, x: number, y: number): void {
    this.world.bodies.raw.rbSetTranslation(handle, x, y, false);
  }

  setVelocity(handle: number, x: number, y: number): void {
    this.world.bodies.raw.rbSetLinvel(handle, this.raw(x, y), false);
  }

  readPosition(handle: number): void {
    this.world.bodies.raw.rbTranslation(handle, this.result);
  }

  readVelocity(handle: number): void {
    this.world.bodies.raw.rbLinvel(handle, this.result);
  }

  /** Whether `step` asks its filter about this body's contacts. */
  setFiltered(handle: number, filtered: boolean): void {
    const { FILTER_CONTACT_PAIRS, NONE } = this.rapier.ActiveHooks;
    const collider = this.world.bodies.raw.rbCollider(handle, 0);
    this.world.colliders.raw.coSetActiveHooks(collider, filtered ? FILTER_CONTACT_PAIRS : NONE);
  }

  /** `lookAhead` is the widest gap, in metres, across which two bodies are kept from meeting. */
  step(dt: number, lookAhead: number): void {
    const { world } = this;
    world.integrationParameters.dt = dt;
    world.integrationParameters.normalizedPredictionDistance = lookAhead / LENGTH_UNIT;
    world.physicsPipeline.raw.stepWithEvents(
      this.zero,
      world.integrationParameters.raw,
      world.islands.raw,
      world.broadPhase.raw,
      world.narrowPhase.raw,
      world.bodies.raw,
      world.colliders.raw,
      world.softBodies.raw,
      world.impulseJoints.raw,
      world.multibodyJoints.raw,
      world.ccdSolver.raw,
      this.events.raw,
      this,
      this.filter,
      this.filter,
    );
  }

  save(): Uint8Array {
    return this.world.takeSnapshot();
  }

  free(): void {
    for (const owned of [this.world, this.events, this.vector, this.zero, this.upright]) owned.free();
    this.ball?.shape.free();
  }

  private shapeOf(radius: number): ReturnType<Rapier.Ball["intoRaw"]> {
    if (this.ball?.radius !== radius) {
      this.ball?.shape.free();
      this.ball = { radius, shape: new this.rapier.Ball(radius).intoRaw() };
    }
    return this.ball.shape;
  }

  private raw(x: number, y: number): RapierWorld["vector"] {
    this.vector.x = x;
    this.vector.y = y;
    return this.vector;
  }
}

function createWorld(rapier: RapierModule, floor: Floor): Rapier.World {
  const world = new rapier.World({ x: 0, y: 0 });
  world.numSolverIterations = SOLVER_ITERATIONS;
  world.lengthUnit = LENGTH_UNIT;
  // The solver splits fast steps itself, and the wall guard follows it.
  world.maxCcdSubsteps = 0;
  world.integrationParameters.contact_natural_frequency = CONTACT_FREQUENCY;
  addWalls(rapier, world, floor.walls.segments);
  return world;
}

function addWalls(rapier: RapierModule, world: Rapier.World, segments: Float64Array): number[] {
  return Array.from({ length: segments.length / 4 }, (_, wall) => {
    const [x0, y0, x1, y1] = segments.subarray(4 * wall, 4 * wall + 4);
    return world.createCollider(rapier.ColliderDesc.segment({ x: x0, y: y0 }, { x: x1, y: y1 }).setFriction(0)).handle;
  });
}
