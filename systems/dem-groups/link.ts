import { Vector, type World } from "../../src/world/api.ts";

/** How an agent stands to something that acts on it along the line between them: a body, a wall, a group. */
export class Link {
  /** The unit normal, from the other to the agent. The tangent is (−y, x). */
  x = Number.NaN;
  y = Number.NaN;
  /** In metres; negative for a gap. */
  overlap = Number.NaN;
  /** The other's velocity less the agent's, along the normal and along the tangent. */
  closing = Number.NaN;
  sliding = Number.NaN;
  /** What acts on the agent along the normal and along the tangent, in m/s². */
  pushing = Number.NaN;
  dragging = Number.NaN;
  /** The force that a tangential spring has built up, in N. */
  spring = Number.NaN;

  /** What `measure` reads: from the other to the agent, the other's velocity less the agent's, and where they touch. */
  readonly offset = new Vector();
  readonly relative = new Vector();
  reach = Number.NaN;

  measure(): void {
    const { offset, relative } = this;
    const distance = Math.sqrt(offset.x * offset.x + offset.y * offset.y);
    this.x = offset.x / (distance || 1);
    this.y = offset.y / (distance || 1);
    this.overlap = this.reach - distance;
    this.closing = relative.x * this.x + relative.y * this.y;
    this.sliding = relative.y * this.x - relative.x * this.y;
  }

  /** Two on one spot part along a line that both agree on, and that differs from pair to pair. */
  part(id: number, otherId: number): void {
    if (this.offset.x !== 0 || this.offset.y !== 0) return;
    const side = id < otherId ? -1e-9 : 1e-9;
    this.offset.set(side, side * (((id + otherId) % 5) - 2));
  }

  /** Measures from one agent's body to another's. */
  between(world: World, agent: number, other: number): void {
    const { Agent, Position, Velocity, Body } = world.components;
    const { offset, relative } = this;
    offset.x = Position.x[agent] - Position.x[other];
    offset.y = Position.y[agent] - Position.y[other];
    this.part(Agent.id[agent], Agent.id[other]);
    relative.x = Velocity.x[other] - Velocity.x[agent];
    relative.y = Velocity.y[other] - Velocity.y[agent];
    this.reach = Body.radius[agent] + Body.radius[other];
    this.measure();
  }

  /** Adds `pushing` and `dragging` to an agent's acceleration. */
  accelerate(world: World, agent: number): void {
    const { Acceleration } = world.components;
    Acceleration.x[agent] += this.pushing * this.x - this.dragging * this.y;
    Acceleration.y[agent] += this.pushing * this.y + this.dragging * this.x;
  }
}
