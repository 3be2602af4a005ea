import type { AgentList } from "../engine/agent-list.ts";
import type { Block } from "../engine/heap.ts";
import type { KernelRuntime } from "../engine/kernel-runtime.ts";
import type { Loops } from "../engine/loops.ts";
import type { Storage } from "../engine/storage.ts";
import type { Floor } from "../geometry/floor.ts";
import { Vector } from "../geometry/segments.ts";
import { OTHER, OVERLAP, ROW_BYTES, SPRING, WALL } from "./contact-row.layout.ts";
import { NearWalls } from "./near-walls.ts";
import type { Neighbours } from "./neighbours.ts";

/** What two bodies may gain on each other within a step, in m/s. */
const SPEED_MARGIN = 1;
const ROW = ROW_BYTES / 4;

/** What a contact list needs of its world. */
interface Surroundings {
  readonly runtime: KernelRuntime;
  readonly storage: Storage;
  readonly loops: Loops;
  readonly neighbours: Neighbours;
  readonly floor: Floor;
  readonly dt: number;
  readonly components: { readonly Position: Record<"x" | "y", Float32Array> };
}

/** For each agent of one model, the bodies and walls that it may touch in a step. Two bodies have a contact each. */
export class ContactList {
  /** See contact-row.layout.ts. */
  readonly rows: Block<"f32">;
  /** For each four entities, their first row. Their last ends at the first of the next four. */
  readonly starts: Block<"i32">;
  /** The same bytes as `rows`, for the fields that are whole numbers. */
  private wholes = new Int32Array(0);
  private readonly spans: Block<"f32">;
  private readonly wallCounts: Block<"i32">;
  private readonly world: Surroundings;
  private readonly walls: NearWalls;
  private readonly here = new Vector();

  constructor(world: Surroundings) {
    const { storage, runtime } = world;
    this.world = world;
    this.walls = new NearWalls(world);
    this.starts = storage.scratch("i32");
    this.spans = storage.scratch("f32");
    this.wallCounts = storage.scratch("i32");
    this.rows = runtime.heap.allocate("f32", 0);
    runtime.heap.onMove(() => {
      const { buffer, byteOffset, length } = this.rows.array;
      this.wholes = new Int32Array(buffer as ArrayBuffer, byteOffset, length);
    });
  }

  /** Lists all that may come within `gap` metres of a model's agents during this step. It may move the heap's arrays. */
  list(model: number, agents: AgentList, gap: number): void {
    const { loops, dt, runtime } = this.world;
    const { spans, wallCounts, starts, rows } = this;
    const reach = gap + SPEED_MARGIN * dt;
    loops.each("measureSpans", dt, spans.array.byteOffset);
    const widest = loops.greatest();
    const walls = this.findWalls(agents, reach);
    for (;;) {
      const room = rows.array.length / ROW;
      const [spansAt, countsAt, startsAt, rowsAt] = [spans, wallCounts, starts, rows].map(
        ({ array }) => array.byteOffset,
      );
      const needed = runtime.kernels.fillContactList(
        loops.extent,
        model,
        spansAt,
        widest,
        reach,
        countsAt,
        startsAt,
        rowsAt,
        room,
      );
      if (needed <= room) break;
      runtime.heap.resize([rows], ROW * Math.ceil(1.5 * needed));
    }
    for (let at = 0; at < walls.length; at += 3)
      this.wholes[this.placeOf(walls[at], walls[at + 1], WALL)] = walls[at + 2];
  }

  measure(): void {
    this.world.loops.each("measureContacts", this.starts.array.byteOffset, this.rows.array.byteOffset);
  }

  /** The number of an agent's contacts, of which the last may be empty. */
  countOf(agent: number): number {
    return this.starts.array[(agent >> 2) + 1] - this.starts.array[agent >> 2];
  }

  /** The other body's entity, or below 0 for a wall, or 0 for an empty contact. */
  otherOf(agent: number, contact: number): number {
    return this.wholes[this.placeOf(agent, contact, OTHER)] || ~this.wholes[this.placeOf(agent, contact, WALL)];
  }

  springOf(agent: number, contact: number): number {
    return this.rows.array[this.placeOf(agent, contact, SPRING)];
  }

  /** A contact that does not touch keeps its spring slack. */
  setSpring(agent: number, contact: number, spring: number): void {
    const { array } = this.rows;
    if (array[this.placeOf(agent, contact, OVERLAP)] > 0) array[this.placeOf(agent, contact, SPRING)] = spring;
  }

  private placeOf(agent: number, contact: number, field: number): number {
    return ROW * (this.starts.array[agent >> 2] + contact) + (field >> 2) + (agent & 3);
  }

  /** Counts each agent's walls. Returns three numbers for each: the agent, the contact and the segment. */
  private findWalls(agents: AgentList, gap: number): number[] {
    const { walls, here } = this;
    const { Position } = this.world.components;
    const { wallGap } = this.world.neighbours;
    const spans = this.spans.array;
    const counts = this.wallCounts.array.fill(0);
    const found: number[] = [];
    for (const agent of agents) {
      if (wallGap[agent] >= spans[agent] + gap) continue;
      counts[agent] = walls.find(here.set(Position.x[agent], Position.y[agent]), spans[agent] + gap);
      for (let i = 0; i < counts[agent]; i++) found.push(agent, i, walls.found[i]);
    }
    return found;
  }
}
