import { Vector } from "../geometry/segments.ts";

/** What a straight walk costs, in metres of plain floor. It must be no less than its length. */
export type WalkCost = (from: Vector, to: Vector) => number;

/** A question to a wayfinder and its answer, in one object that is used again and again. */
export class Way {
  readonly from = new Vector();
  /** The body's radius. */
  radius = Number.NaN;
  /** The point to walk straight to. */
  readonly aim = new Vector();
  /** The cost of the way on from `aim`, in metres; Infinity if there is no way. */
  costToGo = Number.NaN;
}
