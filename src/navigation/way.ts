import { Vector } from "../geometry/segments.ts";

/**
 * Gives the cost of a straight walk between two points, in metres of plain floor. A whole cost must be at least the
 * walk's length, so an extra cost must not be negative.
 */
export type WalkCost = (from: Vector, to: Vector) => number;

/** A query to a wayfinder and its result. One object is reused, so that a query allocates nothing. */
export class Way {
  /** The body's position, which the caller sets. */
  readonly from = new Vector();
  /** The body's radius in metres, which the caller sets. */
  radius = Number.NaN;
  /** The point to walk straight to. */
  readonly aim = new Vector();
  /** The cost to go from `aim` to the goal, in metres. It is Infinity if there is no path. */
  costToGo = Number.NaN;
}
