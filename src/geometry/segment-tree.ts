import { quickselect } from "d3-array";
import { nearestOnSegment, touchesSegment, Vector, windingOfSegment } from "./segments.ts";

/**
 * A bounding volume hierarchy over line segments, such as a floor's walls. The nodes lie in depth-first order, so that
 * a search needs no stack. A search allocates nothing: it overwrites `found` and `nearest`.
 *
 * @example
 * const { walls } = world.floor;
 * const point = new Vector().set(4, 2);
 * if (walls.distance(point, 2) < 2) console.log(walls.nearest.x, walls.nearest.y);
 */
export class SegmentTree {
  /** The segments, packed as four numbers each: x0, y0, x1, y1. Segment `i` starts at index `4 * i`. */
  readonly segments: Float64Array;
  /** The bounding box of each node of the tree, packed as left, bottom, -right, -top. */
  readonly boxes: Float64Array;
  /** For each node of the tree, the first node after its subtree. For a leaf it is `~segment`, which is negative. */
  readonly links: Int32Array;
  /** The indices of the segments that the last search found. Only as many are valid as `along` returned. */
  readonly found: Int32Array;
  /** The nearest point on a segment, as the last call of `distance` or `distanceTo` found it. */
  readonly nearest = new Vector();
  /** The greatest x of any segment, or -Infinity if there is none. */
  readonly right: number;
  private readonly candidate = new Vector();
  private readonly far = new Vector();

  /**
   * Builds the tree over packed segments. With `base`, its segments come first, and its tree is copied, not rebuilt.
   */
  constructor(segments: ArrayLike<number>, base?: SegmentTree) {
    const [first, firstNode] = base ? [base.found.length, base.links.length] : [0, 0];
    const count = segments.length / 4;
    this.segments = new Float64Array(4 * (first + count));
    this.segments.set(segments, 4 * first);
    this.links = new Int32Array(firstNode + Math.max(0, 2 * count - 1));
    this.boxes = new Float64Array(4 * this.links.length);
    this.found = new Int32Array(first + count).map((_, index) => index);
    for (const part of ["segments", "links", "boxes"] as const) if (base) this[part].set(base[part]);
    if (count > 0) this.build(firstNode, this.found, first, first + count);
    this.right = Math.max(base?.right ?? -Infinity, count > 0 ? -this.boxes[4 * firstNode + 2] : -Infinity);
  }

  /**
   * Lists in `found` the segments within `margin` metres of the line from `a` to `b`, and returns their number. Only
   * bounding boxes are tested, so the list may also hold segments that are further away.
   */
  along(a: Vector, b: Vector, margin: number): number {
    const { boxes, links, found } = this;
    const dx = b.x - a.x;
    const dy = b.y - a.y;
    const pad = margin + 1e-9;
    const right = Math.max(a.x, b.x) + pad;
    const top = Math.max(a.y, b.y) + pad;
    const minusLeft = pad - Math.min(a.x, b.x);
    const minusBottom = pad - Math.min(a.y, b.y);
    let count = 0;
    for (let node = 0; node < links.length; ) {
      const x0 = boxes[4 * node];
      const y0 = boxes[4 * node + 1];
      const x1 = boxes[4 * node + 2];
      const y1 = boxes[4 * node + 3];
      const hit =
        x0 <= right &&
        y0 <= top &&
        x1 <= minusLeft &&
        y1 <= minusBottom &&
        Math.abs(dx * (y0 - y1 - 2 * a.y) - dy * (x0 - x1 - 2 * a.x)) <=
          Math.abs(dx) * (2 * pad - y0 - y1) + Math.abs(dy) * (2 * pad - x0 - x1);
      const link = links[node];
      if (hit && link < 0) found[count++] = ~link;
      node = hit || link < 0 ? node + 1 : link;
    }
    return count;
  }

  /** Whether the line from `a` to `b` crosses or touches any segment. */
  blocks(a: Vector, b: Vector): boolean {
    for (let i = this.along(a, b, 0) - 1; i >= 0; i--) {
      if (touchesSegment(this.segments, this.found[i], a, b)) return true;
    }
    return false;
  }

  /**
   * The distance from a point to the nearest segment, in metres, or `most` if none is nearer than that. If one is, its
   * nearest point goes into `nearest`. A smaller `most` makes the search faster.
   */
  distance(point: Vector, most: number): number {
    let best = most * most;
    let within = false;
    for (let i = this.along(point, point, most) - 1; i >= 0; i--) {
      const squared = nearestOnSegment(this.segments, this.found[i], point, this.candidate);
      if (squared >= best) continue;
      best = squared;
      within = true;
      this.nearest.set(this.candidate.x, this.candidate.y);
    }
    return within ? Math.sqrt(best) : most;
  }

  /** The distance from a point to the segment with this index, in metres. Its nearest point goes into `nearest`. */
  distanceTo(segment: number, point: Vector): number {
    return Math.sqrt(nearestOnSegment(this.segments, segment, point, this.nearest));
  }

  /**
   * The weighted winding number at a point, for segments that form closed rings. `weights` has an entry for each
   * segment. A ring around the point adds its weight if it runs anticlockwise, and subtracts it otherwise.
   */
  winding(point: Vector, weights: ArrayLike<number>): number {
    if (this.links.length === 0) return 0;
    let sum = 0;
    for (let i = this.along(point, this.far.set(this.right, point.y), 0) - 1; i >= 0; i--) {
      sum += weights[this.found[i]] * windingOfSegment(this.segments, this.found[i], point);
    }
    return sum;
  }

  private build(node: number, members: Int32Array, from: number, to: number): void {
    const { segments, boxes } = this;
    const at = 4 * node;
    boxes.fill(Infinity, at, at + 4);
    for (let i = from; i < to; i++) {
      for (let axis = 0; axis < 2; axis++) {
        const start = segments[4 * members[i] + axis];
        const end = segments[4 * members[i] + axis + 2];
        boxes[at + axis] = Math.min(boxes[at + axis], start, end);
        boxes[at + axis + 2] = Math.min(boxes[at + axis + 2], -start, -end);
      }
    }
    this.links[node] = to - from === 1 ? ~members[from] : node + 2 * (to - from) - 1;
    if (to - from === 1) return;
    const axis = boxes[at] + boxes[at + 2] < boxes[at + 1] + boxes[at + 3] ? 0 : 1;
    const middleOf = (segment: number): number => segments[4 * segment + axis] + segments[4 * segment + axis + 2];
    const half = (to - from) >> 1;
    quickselect(
      members,
      from + half,
      from,
      to - 1,
      (a, b) => middleOf(Number(a)) - middleOf(Number(b)) || Number(a) - Number(b),
    );
    this.build(node + 1, members, from, from + half);
    this.build(node + 2 * half, members, from + half, to);
  }
}
