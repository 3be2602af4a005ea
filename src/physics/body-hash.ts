import type { AgentList } from "../engine/agent-list.ts";
import type { Bodies } from "./bodies.ts";

const FEWEST_BUCKETS = 256;

/** A spatial hash of bodies. Unlike the neighbour grid, it follows them while they are moved within a step. */
export class BodyHash {
  /** The entities that the last `near` listed. */
  readonly found: number[] = [];
  /** By bucket: its first entity, or 0. */
  private first = new Int32Array(0);
  /** By entity: the next in its bucket, and that bucket. */
  private next = new Int32Array(0);
  private buckets = new Int32Array(0);
  private mask = 0;
  private side = 1;

  /** Every entity must be less than `extent`. */
  fill({ Body, Position }: Bodies, agents: AgentList, extent: number): void {
    const size = Math.max(FEWEST_BUCKETS, 2 << (32 - Math.clz32(agents.length)));
    if (this.first.length < size) this.first = new Int32Array(size);
    if (this.next.length < extent) [this.next, this.buckets] = [new Int32Array(extent), new Int32Array(extent)];
    this.first.fill(0);
    this.mask = size - 1;
    this.side = 0;
    for (let i = 0; i < agents.length; i++) this.side = Math.max(this.side, 2 * Body.radius[agents[i]]);
    for (let i = 0; i < agents.length; i++)
      this.link(agents[i], this.bucketAt(Position.x[agents[i]], Position.y[agents[i]]));
  }

  /** Files a body under its new place. */
  update({ Position }: Bodies, agent: number): void {
    const { first, next } = this;
    const [old, bucket] = [this.buckets[agent], this.bucketAt(Position.x[agent], Position.y[agent])];
    if (old === bucket) return;
    let before = first[old];
    if (before === agent) first[old] = next[agent];
    else {
      while (next[before] !== agent) before = next[before];
      next[before] = next[agent];
    }
    this.link(agent, bucket);
  }

  /** Lists in `found` the bodies that overlap this one, and returns their number. */
  near({ Body, Position }: Bodies, agent: number): number {
    const { found, side } = this;
    let count = 0;
    for (let cell = 0; cell < 9; cell++) {
      const bucket = this.bucketAt(
        Position.x[agent] + side * ((cell % 3) - 1),
        Position.y[agent] + side * (Math.floor(cell / 3) - 1),
      );
      for (let other = this.first[bucket]; other !== 0; other = this.next[other]) {
        const dx = Position.x[other] - Position.x[agent];
        const dy = Position.y[other] - Position.y[agent];
        const both = Body.radius[other] + Body.radius[agent];
        if (other !== agent && dx * dx + dy * dy < both * both) found[count++] = other;
      }
    }
    return count;
  }

  private bucketAt(x: number, y: number): number {
    return (Math.floor(x / this.side) + Math.imul(Math.floor(y / this.side), 0x9e3779b1)) & this.mask;
  }

  private link(agent: number, bucket: number): void {
    this.next[agent] = this.first[bucket];
    this.first[bucket] = agent;
    this.buckets[agent] = bucket;
  }
}
