import type { Bounds } from "../../src/geometry/segments.ts";
import type { World } from "../../src/world/api.ts";

/** A spatial hash, in cells of 1 m, of the bodies in and around the places where agents are about to enter. */
export class Occupancy {
  /** Per cell: the index of its last disc. */
  private readonly lastInCell = new Map<number, number>();
  /** Per disc: x, y, radius, and the index of the one before it in its cell. */
  private readonly discs: number[] = [];
  private largest = 0;

  /** Starts with the agents who could touch a newcomer of up to `radius` within `bounds`. */
  constructor(world: World, { left, bottom, right, top }: Bounds, radius: number) {
    const { Position, Body } = world.components;
    for (const agent of world.population.agentsOf(-1)) {
      const x = Position.x[agent];
      const y = Position.y[agent];
      if (Math.max(left - x, x - right, bottom - y, y - top) < radius + Body.radius[agent]) {
        this.add(x, y, Body.radius[agent]);
      }
    }
  }

  /** Marks a disc as occupied. */
  add(x: number, y: number, radius: number): void {
    const cell = (y << 15) + (x | 0);
    this.discs.push(x, y, radius, this.lastInCell.get(cell) ?? -1);
    this.lastInCell.set(cell, this.discs.length - 4);
    this.largest = Math.max(this.largest, radius);
  }

  /** Whether a disc overlaps no occupied one by more than 0.1 mm. */
  isFree(x: number, y: number, radius: number): boolean {
    const { discs } = this;
    const reach = radius + this.largest;
    for (let row = (y - reach) | 0; row <= y + reach; row++) {
      for (let column = (x - reach) | 0; column <= x + reach; column++) {
        for (let at = this.lastInCell.get((row << 15) + column) ?? -1; at >= 0; at = discs[at + 3]) {
          const dx = discs[at] - x;
          const dy = discs[at + 1] - y;
          const apart = discs[at + 2] + radius - 1e-4;
          if (dx * dx + dy * dy < apart * apart) return false;
        }
      }
    }
    return true;
  }
}
