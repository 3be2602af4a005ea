import type { Floor } from "../geometry/floor.ts";
import type { Vector } from "../geometry/segments.ts";

/** In metres. */
const SAME_LINE = 1e-6;

/**
 * The walls that face a point. A wall is made of segments, and a pillar of many, so a plain sum over
 * them would count a corner twice. A segment is left out if it lies behind the tangent of a nearer one.
 */
export class NearWalls {
  /** The segments that the last `find` listed, nearest first. */
  readonly found: number[] = [];
  private readonly world: { readonly floor: Floor };
  /** Per candidate: the distance, and the offset from its nearest point to the point asked about. */
  private readonly distances: number[] = [];
  private readonly xs: number[] = [];
  private readonly ys: number[] = [];

  constructor(world: { readonly floor: Floor }) {
    this.world = world;
  }

  find(point: Vector, range: number): number {
    const { found, distances, xs, ys } = this;
    const { walls } = this.world.floor;
    let count = 0;
    for (let i = walls.along(point, point, range) - 1; i >= 0; i--) {
      const distance = walls.distanceTo(walls.found[i], point);
      if (distance > range || distance === 0) continue;
      let place = count++;
      for (; place > 0 && distances[place - 1] > distance; place--) this.move(place - 1, place);
      found[place] = walls.found[i];
      distances[place] = distance;
      xs[place] = point.x - walls.nearest.x;
      ys[place] = point.y - walls.nearest.y;
    }
    let kept = 0;
    for (let i = 0; i < count; i++) {
      let isBehind = false;
      for (let near = 0; near < kept; near++) {
        isBehind ||= (xs[i] * xs[near] + ys[i] * ys[near]) / distances[near] > distances[near] - SAME_LINE;
      }
      if (!isBehind) this.move(i, kept++);
    }
    return kept;
  }

  private move(from: number, to: number): void {
    this.found[to] = this.found[from];
    this.distances[to] = this.distances[from];
    this.xs[to] = this.xs[from];
    this.ys[to] = this.ys[from];
  }
}
