import { type AgentList, GoalStatus, math, type Vector } from "../../src/world/api.ts";
import type { DetourWorld } from "./destination.ts";

/** A cell is jammed if it holds so many walkers, who have lost this share of their speed on average. */
const FEWEST = 2;
const JAMMED = 0.6;
/** No jam counts as slower than this share of the free speed. */
const SLOWEST = 0.015;
/** A walk is sampled this often, in metres. */
const SAMPLING = 0.5;

const cellAt = (x: number, y: number): number => (y << 15) + (x | 0);

/** Where the crowd is slow now, in cells of 1 m. Summed along a way, it gives the time that the way's jams will cost. */
export class Jams {
  /** By cell: what a metre there costs beyond its length, in metres. */
  private readonly delays = new Map<number, number>();

  constructor(world: DetourWorld, agents: AgentList) {
    const { Detour, Goal, Position } = world.components;
    const cells = new Map<number, { count: number; slowness: number }>();
    for (const agent of agents) {
      if (Goal.status[agent] !== GoalStatus.walking || Detour.slowness[agent] < JAMMED / 2) continue;
      const key = cellAt(Position.x[agent], Position.y[agent]);
      const cell = cells.get(key) ?? { count: 0, slowness: 0 };
      cell.count++;
      cell.slowness += Detour.slowness[agent];
      cells.set(key, cell);
    }
    for (const [key, { count, slowness }] of cells) {
      if (count >= FEWEST && slowness > JAMMED * count)
        this.delays.set(key, 1 / Math.max(SLOWEST, 1 - slowness / count) - 1);
    }
  }

  get isEmpty(): boolean {
    return this.delays.size === 0;
  }

  /** What a straight walk costs beyond its length, in metres. */
  readonly delayOf = (from: Vector, to: Vector): number => {
    const length = math.hypot(to.x - from.x, to.y - from.y);
    const samples = Math.ceil(length / SAMPLING);
    let sum = 0;
    for (let i = 0.5; i < samples; i++) {
      sum +=
        this.delays.get(cellAt(from.x + ((to.x - from.x) * i) / samples, from.y + ((to.y - from.y) * i) / samples)) ??
        0;
    }
    return samples > 0 ? (sum * length) / samples : 0;
  };
}
