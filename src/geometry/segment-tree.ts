import { quickselect } from "d3-array";
import { nearestOnSegment, touchesSegment, Vector, windingOfSegment } from "./segments.ts";

/**
 * A tree of bounding boxes over segments, laid out in depth-first order so that a search needs no
 * stack. The kernels walk a copy of the same arrays.
 */
export class SegmentTree {
  readonly segments: Float64Array;
  /** Per node: left, bottom, -right, -top. */
  readonly boxes: Float64Array;
  /** Per node: the node after its subtree, or for a leaf `~segment`. */
  readonly links: Int32Array;
  /** The segments that the last search found. */
  readonly found: Int32Array;
  /** The point that the last `distance` or `distanceTo` found. */
  readonly nearest = new Vector();
  /** No segment reaches further in x. */
  readonly right: number;
  private readonly candidate = new Vector();
  private readonly far = new Vector();

  /** With `base`, its segments come first, and its tree is copied and not built again. */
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

  /** Lists in `found` at least the segments within `margin` of the line from `a` to `b`. */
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

  /** The distance to the nearest segment, or `most` if that is less. */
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

  /** The distance to one segment, whose nearest point goes into `nearest`. */
  distanceTo(segment: number, point: Vector): number {
    return Math.sqrt(nearestOnSegment(this.segments, segment, point, this.nearest));
  }

  /** The sum of the weights of the rings around a point. Anticlockwise rings count as positive. */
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
