import { hypot } from "../engine/math.ts";
import type { Region } from "../geometry/region.ts";
import { Vector } from "../geometry/segments.ts";
import { CellQueue } from "./cell-queue.ts";
import { type Graph, HAS_NODE, TIGHT } from "./graph.ts";
import type { PenaltyMap } from "./penalties.ts";
import { forEachOf, SLICE, type Work } from "./work.ts";

const UNTRIED = 0x7fffffff;
/** A bend must save this many metres over a straight line to be taken. */
const BEND_COST = 1e-4;

/** Writes to `out` the point that an aim stands for: a cell's node, or for `~g` the point of goal g nearest `from`. */
export function locateAim(graph: Graph, goals: readonly Region[], aim: number, from: Vector, out: Vector): Vector {
  if (aim >= 0) return graph.nodeOf(aim, out);
  goals[~aim].nearest(from, out);
  return out;
}

/**
 * Spreads a front from the goals across a graph, cheapest cell first. Each cell casts a ray to what
 * its neighbour aims at, and aims there too if it is in sight, so paths bend only at corners and at
 * the edges of penalty areas (Theta*, Nash et al. 2007).
 */
export class Wavefront {
  /** Per cell: the cost to go to the goal in metres, or Infinity if there is no path. */
  readonly costs: Float64Array;
  /** Per cell: the cell to walk straight to, or `~g` for the nearest point of goal g. */
  readonly aims: Int32Array;
  private readonly graph: Graph;
  private readonly penalties: PenaltyMap;
  private readonly goals: readonly Region[];
  private readonly queue: CellQueue;
  /** Per cell: the last aim that it cast a ray to. Its neighbours mostly offer the same one. */
  private readonly tried: Int32Array;
  /** Per cell: the cost of a metre there, or 0 before it is needed. */
  private readonly rates: Float64Array;
  private readonly settled: Uint8Array;
  private readonly from = new Vector();
  private readonly to = new Vector();

  constructor(graph: Graph, penalties: PenaltyMap, goals: readonly Region[]) {
    const { count } = graph.cells;
    this.graph = graph;
    this.penalties = penalties;
    this.goals = goals;
    this.costs = new Float64Array(count).fill(Infinity);
    this.aims = new Int32Array(count);
    this.tried = new Int32Array(count).fill(UNTRIED);
    this.rates = new Float64Array(penalties.isEmpty ? 0 : count);
    this.settled = new Uint8Array(count);
    this.queue = new CellQueue(this.costs);
  }

  /** Fills in `costs` and `aims` for every cell that has a path to a goal. */
  *propagate(): Work {
    for (let goal = 0; goal < this.goals.length; goal++)
      yield* forEachOf(this.graph.cells.count, (cell) => this.seed(cell, goal));
    while (this.settleSome()) yield;
  }

  /** Starts the front at the nodes in a goal and beside it, as a small goal may hold none. */
  private seed(cell: number, goal: number): void {
    const { graph, from, to } = this;
    const { cells } = graph;
    const { left, bottom, right, top } = this.goals[goal].bounds;
    if (!(graph.flags[cell] & HAS_NODE)) return;
    const { x, y } = graph.nodeOf(cell, from);
    if (Math.max(left - x, x - right, bottom - y, y - top) > 1.5 * cells.tileSize) return;
    this.goals[goal].nearest(from, to);
    if (hypot(to.x - x, to.y - y) > 1.5 * (cells.isFine(cell) ? cells.fineSize : cells.tileSize)) return;
    if (!graph.fitsAt(to) || !graph.connects(from, to)) return;
    const cost = this.costOfWalk(cell);
    if (cost < this.costs[cell]) this.relax(cell, cost, ~goal);
  }

  /** Settles one slice of the queued cells, and returns whether any are left. */
  private settleSome(): boolean {
    for (let i = 0; i < SLICE && this.queue.size > 0; i++) this.settle(this.queue.pop());
    return this.queue.size > 0;
  }

  private settle(cell: number): void {
    const { graph, costs, from, to } = this;
    const { flags, cells } = graph;
    const aim = this.aims[cell];
    this.settled[cell] = 1;
    for (let i = cells.around(cell) - 1; i >= 0; i--) {
      const next = cells.found[i];
      if (this.settled[next] || !(flags[next] & HAS_NODE)) continue;
      graph.nodeOf(next, from);
      if (this.tried[next] !== aim && this.couldImprove(next, aim)) {
        this.tried[next] = aim;
        const cost = (aim < 0 ? 0 : costs[aim]) + this.costOfWalk(next);
        if (cost < costs[next] && graph.hasLineOfSight(from, to) && (aim >= 0 || graph.fitsAt(to)))
          this.relax(next, cost, aim);
      }
      if (!this.couldImprove(next, cell)) continue;
      const cost = costs[cell] + this.costOfWalk(next) + BEND_COST;
      if (cost >= costs[next]) continue;
      const extraCost = (flags[cell] | flags[next]) & TIGHT ? graph.extraCostOf(from, to) : 0;
      if (cost + extraCost < costs[next]) this.relax(next, cost + extraCost, cell);
    }
  }

  /** Points `to` at `aim`, and tells whether going there over plain floor would beat the cell's cost. */
  private couldImprove(cell: number, aim: number): boolean {
    const { from, to } = this;
    locateAim(this.graph, this.goals, aim, from, to);
    return (aim < 0 ? 0 : this.costs[aim]) + hypot(to.x - from.x, to.y - from.y) < this.costs[cell];
  }

  /** The cost of the straight walk from `this.from`, which is the node of `cell`, to `this.to`. */
  private costOfWalk(cell: number): number {
    const { from, to, penalties, rates } = this;
    if (penalties.isEmpty) return hypot(to.x - from.x, to.y - from.y);
    rates[cell] ||= penalties.rateAt(from);
    return penalties.cost(from, to, rates[cell]);
  }

  private relax(cell: number, cost: number, aim: number): void {
    this.costs[cell] = cost;
    this.aims[cell] = aim;
    this.queue.update(cell);
  }
}
