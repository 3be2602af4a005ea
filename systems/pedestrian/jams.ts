import { math, type Vector } from "../../src/world/api.ts";
import type { DetourWorld } from "./destination.ts";

/** A cell is jammed if it holds so many walkers, who have lost this share of their speed on average. */
const FEWEST = 2;
export const JAMMED = 0.6;
/** No jam counts as slower than this share of the free speed. */
const SLOWEST = 0.015;
/** The last at a door stand still, but not for long: a jam costs at most so many metres a person, and so many go free. */
const MOST_PER_PERSON = 1.2;
const SOON_GONE = 12;
/** A walk is sampled this often, in metres. */
const SAMPLING = 0.5;

const cellAt = (x: number, y: number): number => (y << 15) + (x | 0);
const AROUND = [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((x) => cellAt(x, y)));

/** Where the crowd is slow now, in cells of 1 m. Summed along a way, it gives the time that the way's jams will cost. */
export class Jams {
  readonly isEmpty: boolean = true;
  // A hash table of the slow cells, by slot. It is made within one step, and a Map of objects would make that step hitch.
  private readonly cells: Int32Array;
  /** 0 in a free slot. */
  private readonly counts: Int32Array;
  /** What a metre there costs beyond its length, in metres; 0 if it is not jammed. */
  private readonly delays: Float64Array;
  /** The people in it and in all the slow cells that it is joined to, if one of those is jammed. */
  private readonly throngs: Int32Array;

  /** `slow` is the walkers who have lost at least half as much of their speed as a jam takes. */
  constructor(world: DetourWorld, slow: Int32Array) {
    const { Detour, Position } = world.components;
    const size = 2 << (32 - Math.clz32(slow.length));
    const [counts, slowness] = [new Int32Array(size), new Float64Array(size)];
    this.cells = new Int32Array(size);
    this.counts = counts;
    this.delays = new Float64Array(size);
    this.throngs = new Int32Array(size);
    for (let i = 0; i < slow.length; i++) {
      const cell = cellAt(Position.x[slow[i]], Position.y[slow[i]]);
      const slot = this.slotOf(cell);
      this.cells[slot] = cell;
      counts[slot]++;
      slowness[slot] += Detour.slowness[slow[i]];
    }
    for (let slot = 0; slot < size; slot++) {
      if (counts[slot] < FEWEST || slowness[slot] <= JAMMED * counts[slot]) continue;
      this.delays[slot] = 1 / Math.max(SLOWEST, 1 - slowness[slot] / counts[slot]) - 1;
      if (this.throngs[slot] === 0) this.countThrong(slot);
      this.isEmpty = false;
    }
  }

  /** What a straight walk costs beyond its length, in metres. */
  readonly delayOf = (from: Vector, to: Vector): number => {
    const length = math.hypot(to.x - from.x, to.y - from.y);
    const samples = Math.ceil(length / SAMPLING);
    let [sum, throng] = [0, 0];
    for (let i = 0.5; i < samples; i++) {
      const slot = this.slotOf(
        cellAt(from.x + ((to.x - from.x) * i) / samples, from.y + ((to.y - from.y) * i) / samples),
      );
      sum += (this.delays[slot] * length) / samples;
      throng = Math.max(throng, this.throngs[slot]);
    }
    return Math.min(sum, MOST_PER_PERSON * Math.max(0, throng - SOON_GONE));
  };

  /** The cell's slot, or the free one that it would take. At least half are free. */
  private slotOf(cell: number): number {
    const { cells, counts } = this;
    const mask = cells.length - 1;
    let slot = Math.imul(cell, 0x9e3779b1) >>> Math.clz32(mask);
    while (counts[slot] > 0 && cells[slot] !== cell) slot = (slot + 1) & mask;
    return slot;
  }

  private countThrong(start: number): void {
    const { cells, counts, throngs } = this;
    const members = [start];
    let throng = counts[start];
    throngs[start] = throng;
    for (let member = 0; member < members.length; member++) {
      for (let i = 0; i < AROUND.length; i++) {
        const slot = this.slotOf(cells[members[member]] + AROUND[i]);
        if (counts[slot] === 0 || throngs[slot] > 0) continue;
        throng += counts[slot];
        throngs[slot] = throng;
        members.push(slot);
      }
    }
    for (const slot of members) throngs[slot] = throng;
  }
}
