import { hypot } from "../engine/math.ts";
import { nearestOnSegment, Vector, windingOfSegment } from "../geometry/segments.ts";

/** The outline of an obstacle on its way from one place to the next. Each corner moves in a straight line. */
export class MovingOutline {
  /** After `measure`: the unit vector that leads away from the outline, and the whole move of its nearest point. */
  readonly normal = new Vector();
  readonly move = new Vector();
  /** The longest move of any corner, in metres. */
  readonly longest: number = 0;
  private readonly from: Float64Array;
  private readonly to: Float64Array;
  private readonly edges: Float64Array;
  private readonly nearest = new Vector();
  /** The box round the whole move, as least x, least y, greatest x and greatest y. */
  private readonly box = [Infinity, Infinity, -Infinity, -Infinity];

  /** Both are packed segments of closed rings, in the same order. */
  constructor(from: Float64Array, to: Float64Array) {
    this.from = from;
    this.to = to;
    this.edges = from.slice();
    for (let at = 0; at < to.length; at += 4) {
      this.longest = Math.max(this.longest, hypot(to[at] - from[at], to[at + 1] - from[at + 1]));
      for (let axis = 0; axis < 2; axis++) {
        this.box[axis] = Math.min(this.box[axis], from[at + axis], to[at + axis]);
        this.box[axis + 2] = Math.max(this.box[axis + 2], from[at + axis], to[at + axis]);
      }
    }
  }

  /** Puts the outline where it is after this share of its move. A share above 1 carries the move on. */
  setShare(share: number): void {
    const { edges, from, to } = this;
    for (let at = 0; at < edges.length; at++) edges[at] = from[at] + share * (to[at] - from[at]);
  }

  /** Whether any part of the move may come within `range` metres of a point. */
  mayReach({ x, y }: Vector, range: number): boolean {
    const { box } = this;
    return x > box[0] - range && y > box[1] - range && x < box[2] + range && y < box[3] + range;
  }

  /** The distance from a point to the outline, which is negative inside. It sets `normal` and `move`. */
  measure(point: Vector): number {
    const { edges, from, to, nearest } = this;
    let [least, at, winding] = [Infinity, 0, 0];
    for (let edge = 0; edge < edges.length / 4; edge++) {
      winding += windingOfSegment(edges, edge, point);
      const squared = nearestOnSegment(edges, edge, point, nearest);
      if (squared >= least) continue;
      least = squared;
      at = 4 * edge;
    }
    nearestOnSegment(edges, at / 4, point, nearest);
    const distance = winding > 0 ? -Math.sqrt(least) : Math.sqrt(least);
    const alongX = edges[at + 2] - edges[at];
    const alongY = edges[at + 3] - edges[at + 1];
    const length = hypot(alongX, alongY) || 1;
    if (least < 1e-12) this.normal.set(alongY / length, -alongX / length);
    else this.normal.set((point.x - nearest.x) / distance, (point.y - nearest.y) / distance);
    const share = hypot(nearest.x - edges[at], nearest.y - edges[at + 1]) / length;
    this.move.set(
      (1 - share) * (to[at] - from[at]) + share * (to[at + 2] - from[at + 2]),
      (1 - share) * (to[at + 1] - from[at + 1]) + share * (to[at + 3] - from[at + 3]),
    );
    return distance;
  }

  /** How far the outline reaches beyond a point along the unit vector (x, y), in metres. */
  extentFrom(point: Vector, x: number, y: number): number {
    const { edges } = this;
    let extent = -Infinity;
    for (let at = 0; at < edges.length; at += 4)
      extent = Math.max(extent, (edges[at] - point.x) * x + (edges[at + 1] - point.y) * y);
    return extent;
  }
}
