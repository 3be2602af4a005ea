import { math, type Vector } from "../../src/world/api.ts";
import type { DetourWorld } from "./destination.ts";

/** A cell is jammed if it holds so many walkers, who have lost this share of their speed on average. */
const FEWEST = 2;
const JAMMED = 0.6;
/** No jam counts as slower than this share of the free speed. */
const SLOWEST = 0.015;
/** The last at a door stand still, but not for long: a jam costs at most so many metres a person, and so many go free. */
const MOST_PER_PERSON = 1.2;
const SOON_GONE = 12;
/** A walk is sampled this often, in metres. */
const SAMPLING = 0.5;

const cellAt = (x: number, y: number): number => (y << 15) + (x | 0);
const AROUND = [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((x) => cellAt(x, y)));

interface Cell {
  count: number;
  slowness: number;
  /** What a metre here costs beyond its length, in metres; 0 if it is not jammed. */
  delay: number;
  /** The people in it and in all the slow cells that it is joined to. */
  throng: number;
}

/** Where the crowd is slow now, in cells of 1 m. Summed along a way, it gives the time that the way's jams will cost. */
export class Jams {
  readonly isEmpty: boolean = true;
  private readonly cells = new Map<number, Cell>();

  constructor(world: DetourWorld, model: number) {
    const { Detour, Position } = world.components;
    const { cells } = this;
    if (world.loops.pick("pickSlow", model, JAMMED).length === 0) return;
    for (const agent of world.loops.pick("pickSlow", model, JAMMED / 2)) {
      const key = cellAt(Position.x[agent], Position.y[agent]);
      const cell = cells.get(key) ?? { count: 0, slowness: 0, delay: 0, throng: 0 };
      cell.count++;
      cell.slowness += Detour.slowness[agent];
      cells.set(key, cell);
    }
    for (const [key, cell] of cells) {
      if (cell.count < FEWEST || cell.slowness <= JAMMED * cell.count) continue;
      cell.delay = 1 / Math.max(SLOWEST, 1 - cell.slowness / cell.count) - 1;
      if (cell.throng === 0) this.countThrong(key);
      this.isEmpty = false;
    }
  }

  /** What a straight walk costs beyond its length, in metres. */
  readonly delayOf = (from: Vector, to: Vector): number => {
    const length = math.hypot(to.x - from.x, to.y - from.y);
    const samples = Math.ceil(length / SAMPLING);
    let [sum, throng] = [0, 0];
    for (let i = 0.5; i < samples; i++) {
      const cell = this.cells.get(
        cellAt(from.x + ((to.x - from.x) * i) / samples, from.y + ((to.y - from.y) * i) / samples),
      );
      if (!cell) continue;
      sum += (cell.delay * length) / samples;
      throng = Math.max(throng, cell.throng);
    }
    return Math.min(sum, MOST_PER_PERSON * Math.max(0, throng - SOON_GONE));
  };

  private countThrong(start: number): void {
    const keys = new Set([start]);
    for (const key of keys) for (const offset of AROUND) if (this.cells.has(key + offset)) keys.add(key + offset);
    const members = [...keys].map((key) => this.cells.get(key) as Cell);
    const throng = members.reduce((sum, { count }) => sum + count, 0);
    for (const cell of members) cell.throng = throng;
  }
}
