import type { Entities } from "../engine/entities.ts";
import type { Kernels } from "../engine/kernels.ts";
import { clamp, hypot } from "../engine/math.ts";
import type { Floor } from "../geometry/floor.ts";
import { Vector } from "../geometry/segments.ts";
import type { Bodies } from "./bodies.ts";
import type { NearContact } from "./near-contact.ts";
import { type RapierModule, RapierWorld } from "./rapier-world.ts";

/** Bodies that pass closer than this go to Rapier, in metres. */
const CONTACT_MARGIN = 0.01;
/** A body stays this many steps after its last contact, as making one costs several steps' upkeep. */
const LINGER_STEPS = 2;
/** The step is split so that nobody moves further than this in a part, in metres. */
const LONGEST_MOVE = 0.15;
const MOST_PARTS = 8;
/** A body whose move changed by less than this, in m/s, keeps its velocity, which saves reading it. */
const UNDISTURBED = 0.005;

/** An agent's body in Rapier, as Rapier last knew it. */
interface Resident {
  id: number;
  entity: number;
  handle: number;
  idleSteps: number;
  x: number;
  y: number;
  radius: number;
  firm: number;
  /** Whether someone is within its reach but behind a wall. */
  screened: boolean;
}

/** Rapier remembers last step's impulses and the order of its contacts, so a replay needs all of it. */
export interface SavedContacts {
  version: string;
  world: Uint8Array;
  residents: Resident[];
  /** The handles of the walls beyond the fixed floor's, by their ends. */
  addedWalls?: [ends: string, handle: number][];
}

/** Circle-circle and circle-wall collision by Rapier. An agent has a body there only while near a contact. */
export class ContactSolver {
  private readonly rapier: RapierModule;
  private readonly fixedFloor: Floor;
  /** The floor whose walls Rapier has; unknown after a restore. */
  private floor: Floor | undefined;
  private addedWalls = new Map<string, number>();
  private readonly kernels: Kernels;
  private world: RapierWorld;
  /** In order of arrival, which is the same in every replay. */
  private residents: Resident[] = [];
  private readonly spare: Resident[] = [];
  private readonly near: NearContact;
  /** The residents by handle, in a step in which any is screened. */
  private readonly byHandle = new Map<number, Resident>();
  private readonly from = new Vector();
  private readonly to = new Vector();

  /** Rapier knows nothing of sight, and would have two who brush a thin wall from either side collide. */
  private readonly mayTouch = (body: number, other: number): boolean => {
    const a = this.byHandle.get(body);
    const b = this.byHandle.get(other);
    return !a || !b || !this.floor?.walls.blocks(this.from.set(a.x, a.y), this.to.set(b.x, b.y));
  };

  constructor(rapier: RapierModule, floor: Floor, near: NearContact, kernels: Kernels) {
    this.rapier = rapier;
    this.fixedFloor = floor;
    this.floor = floor;
    this.kernels = kernels;
    this.world = new RapierWorld(rapier, floor, this.mayTouch);
    this.near = near;
  }

  get bodyCount(): number {
    return this.residents.length;
  }

  /** `floor` is the fixed floor, or one that was made from it. */
  solve(floor: Floor, bodies: Bodies, dt: number): void {
    if (floor !== this.floor) this.updateWalls(floor);
    const hadBodies = this.residents.length > 0;
    this.updateResidents(bodies);
    if (!hadBodies && this.residents.length === 0) return;
    const fastest = this.send(bodies, dt);
    const parts = clamp(Math.ceil((fastest * dt) / LONGEST_MOVE), 1, MOST_PARTS);
    const lookAhead = 2 * Math.min(LONGEST_MOVE, (fastest * dt) / parts) + CONTACT_MARGIN;
    for (let part = 0; part < parts; part++) this.world.step(dt / parts, lookAhead);
    this.receive(bodies, dt);
  }

  save(): SavedContacts {
    const residents = this.residents.map((resident) => ({ ...resident, entity: 0 }));
    return { version: this.rapier.version(), world: this.world.save(), residents, addedWalls: [...this.addedWalls] };
  }

  /** Another Rapier cannot read the saved world. The run then goes on from cold contacts, no longer bit for bit. */
  load(saved: SavedContacts, entities: Entities): void {
    if (saved.version !== this.rapier.version()) return;
    const world = new RapierWorld(this.rapier, this.fixedFloor, this.mayTouch, saved.world);
    this.world.free();
    this.world = world;
    this.addedWalls = new Map(saved.addedWalls);
    this.floor = undefined;
    this.residents = saved.residents.map((resident) => ({ ...resident, entity: entities.find(resident.id) }));
  }

  dispose(): void {
    this.world.free();
  }

  private updateWalls(floor: Floor): void {
    const { segments } = floor.walls;
    const old = this.addedWalls;
    this.floor = floor;
    this.addedWalls = new Map();
    for (let at = this.fixedFloor.walls.segments.length; at < segments.length; at += 4) {
      const wall = segments.subarray(at, at + 4);
      const ends = wall.join();
      if (!this.addedWalls.has(ends)) this.addedWalls.set(ends, old.get(ends) ?? this.world.addWalls(wall)[0]);
    }
    for (const [ends, handle] of old) if (!this.addedWalls.has(ends)) this.world.removeWall(handle);
  }

  private updateResidents(bodies: Bodies): void {
    const { Agent, Body } = bodies;
    const { residents, near } = this;
    const touching = near.find(CONTACT_MARGIN);
    const count = this.kernels.markContacts(
      touching.byteOffset,
      touching.length,
      CONTACT_MARGIN,
      near.reaches.array.byteOffset,
      near.marks.array.byteOffset,
    );
    // By entity: 1, or 2 if it is screened too.
    const needsBody = near.marks.array.fill(0);
    for (let i = 0; i < count; i++) needsBody[Math.abs(touching[i])] = touching[i] < 0 ? 2 : 1;

    let kept = 0;
    for (const resident of residents) {
      const { entity } = resident;
      resident.idleSteps = needsBody[entity] ? 0 : resident.idleSteps + 1;
      const unchanged =
        Agent.id[entity] === resident.id &&
        Body.radius[entity] === resident.radius &&
        Body.firm[entity] === resident.firm;
      if (unchanged && resident.idleSteps <= LINGER_STEPS) {
        this.screen(resident, needsBody[entity] === 2);
        needsBody[entity] = 0;
        residents[kept++] = resident;
      } else {
        this.world.remove(resident.handle);
        this.spare.push(resident);
      }
    }
    for (let i = 0; i < count; i++) {
      if (!needsBody[Math.abs(touching[i])]) continue;
      residents[kept] = this.admit(bodies, Math.abs(touching[i]));
      this.screen(residents[kept++], touching[i] < 0);
    }
    residents.length = kept;
    if (this.byHandle.size > 0) this.byHandle.clear();
    if (!residents.some(({ screened }) => screened)) return;
    for (const resident of residents) this.byHandle.set(resident.handle, resident);
  }

  private screen(resident: Resident, screened: boolean): void {
    if (resident.screened !== screened) this.world.setFiltered(resident.handle, screened);
    resident.screened = screened;
  }

  private admit({ Agent, Body, PreviousPosition }: Bodies, entity: number): Resident {
    const resident = this.spare.pop() ?? ({} as Resident);
    resident.id = Agent.id[entity];
    resident.entity = entity;
    resident.idleSteps = 0;
    resident.screened = false;
    resident.x = PreviousPosition.x[entity];
    resident.y = PreviousPosition.y[entity];
    resident.radius = Body.radius[entity];
    resident.firm = Body.firm[entity];
    resident.handle = this.world.add(resident.x, resident.y, resident.radius, resident.firm);
    return resident;
  }

  /** Gives each body the velocity of its agent's move. Returns the highest speed. */
  private send({ PreviousPosition, Position }: Bodies, dt: number): number {
    let fastest = 0;
    for (const resident of this.residents) {
      const { entity, handle } = resident;
      const x = PreviousPosition.x[entity];
      const y = PreviousPosition.y[entity];
      if (x !== resident.x || y !== resident.y) this.world.setPosition(handle, x, y);
      resident.x = x;
      resident.y = y;
      const vx = (Position.x[entity] - x) / dt;
      const vy = (Position.y[entity] - y) / dt;
      this.world.setVelocity(handle, vx, vy);
      fastest = Math.max(fastest, hypot(vx, vy));
    }
    return fastest;
  }

  private receive({ PreviousPosition, Position, Velocity }: Bodies, dt: number): void {
    const { result } = this.world;
    for (const resident of this.residents) {
      const { entity, handle } = resident;
      const wantedX = Position.x[entity];
      const wantedY = Position.y[entity];
      this.world.readPosition(handle);
      resident.x = Position.x[entity] = result[0];
      resident.y = Position.y[entity] = result[1];
      if (Math.abs(result[0] - wantedX) + Math.abs(result[1] - wantedY) < UNDISTURBED * dt) continue;
      // Rapier's velocity leaves out the push that parts overlapping bodies, which would make them bounce.
      this.world.readVelocity(handle);
      Velocity.x[entity] += result[0] - (wantedX - PreviousPosition.x[entity]) / dt;
      Velocity.y[entity] += result[1] - (wantedY - PreviousPosition.y[entity]) / dt;
    }
  }
}
