import type { Floor } from "../geometry/floor.ts";
import { Vector } from "../geometry/segments.ts";

/**
 * Answers `Floor.contains` quickly for a series of points that lie close together. If no wall lies between a point and
 * the one before, the answer is the same, and no long ray is cast.
 */
export class FloorProbe {
  private readonly floor: Floor;
  private readonly last = new Vector();
  private answer: boolean | undefined;

  constructor(floor: Floor) {
    this.floor = floor;
  }

  contains(point: Vector): boolean {
    if (this.answer === undefined || this.floor.walls.blocks(this.last, point))
      this.answer = this.floor.contains(point);
    this.last.set(point.x, point.y);
    return this.answer;
  }
}
