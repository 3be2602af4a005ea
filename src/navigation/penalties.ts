import { hypot } from "../engine/math.ts";
import type { Region } from "../geometry/region.ts";
import { SegmentTree } from "../geometry/segment-tree.ts";
import type { Vector } from "../geometry/segments.ts";

/** An area that costs more to cross than plain floor, so that paths go round it where that is cheaper. */
export interface Penalty {
  /** The area that costs more, in world coordinates. */
  area: Region;
  /** What a metre inside the area costs, in metres of plain floor. It must be at least 1. */
  cost: number;
}

/** Outlines are shifted by this many metres in x and y, so that no node of a field lies exactly on one. */
const SHIFT = [1.1e-7, 0.68e-7];

/** Computes the exact cost of a straight walk through penalty areas. Where areas overlap, their extra costs add up. */
export class PenaltyMap {
  readonly outlines: SegmentTree;
  readonly isEmpty: boolean;
  private readonly extraCosts: number[];

  constructor(penalties: readonly Penalty[]) {
    this.outlines = new SegmentTree(penalties.flatMap(({ area }) => [...area.edges].map((v, i) => v + SHIFT[i % 2])));
    this.extraCosts = penalties.flatMap(({ area, cost }) => new Array<number>(area.edges.length / 4).fill(cost - 1));
    this.isEmpty = penalties.length === 0;
  }

  /** The cost of a metre at a point. */
  rateAt(point: Vector): number {
    return 1 + this.outlines.winding(point, this.extraCosts);
  }

  /** The cost of walking from `a`, where a metre costs `rate`, to `b`. */
  cost(a: Vector, b: Vector, rate: number): number {
    const { segments, found } = this.outlines;
    const dx = b.x - a.x;
    const dy = b.y - a.y;
    let meanRate = rate;
    // Each outline crossed changes the rate for the rest of the way, so their order does not matter.
    for (let i = this.outlines.along(a, b, 0) - 1; i >= 0; i--) {
      const x0 = segments[4 * found[i]] - a.x;
      const y0 = segments[4 * found[i] + 1] - a.y;
      const x1 = segments[4 * found[i] + 2] - a.x;
      const y1 = segments[4 * found[i] + 3] - a.y;
      const side0 = dx * y0 - dy * x0;
      const side1 = dx * y1 - dy * x1;
      if (side0 > 0 === side1 > 0) continue;
      const t = (x0 * y1 - y0 * x1) / (side1 - side0);
      if (t > 0 && t < 1) meanRate += (side0 > 0 ? 1 - t : t - 1) * this.extraCosts[found[i]];
    }
    return hypot(dx, dy) * Math.max(1, meanRate);
  }
}
