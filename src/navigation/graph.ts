import { hypot } from "../engine/math.ts";
import { CLEARANCE_TOLERANCE, type Floor } from "../geometry/floor.ts";
import type { SegmentTree } from "../geometry/segment-tree.ts";
import { Vector } from "../geometry/segments.ts";
import { Cells, type NeedsDetail } from "./cells.ts";
import { FloorProbe } from "./floor-probe.ts";
import { findGapBarriers } from "./gap-barriers.ts";
import { forEachOf, type Work } from "./work.ts";

/** A cell's flag: it has a node, which is a place in or beside the cell where the body fits. */
export const HAS_NODE = 1;
/** A cell's flag: a step to a neighbouring node might cross a wall or a gap barrier. */
export const TIGHT = 2;
/** A cell's flag: a wall may run through the cell, so its node may be on the far side. */
export const CUT = 4;

/** A line of sight may graze a corner by this share of the radius, since the body slides round it. */
const GRAZE = 0.1;

/** The graph that floor fields are built on, for a body of one radius. It has a node in each cell with room. */
export class Graph {
  readonly floor: Floor;
  readonly radius: number;
  readonly cells: Cells;
  /** Per cell: any of HAS_NODE, TIGHT and CUT. */
  readonly flags: Uint8Array;
  private readonly positions: Float32Array;
  private readonly gapBarriers: SegmentTree;

  /** Builds the graph. Its cells are fine near the walls, and wherever `needsDetail` says so. */
  static *make(floor: Floor, radius: number, needsDetail: NeedsDetail): Work<Graph> {
    const cells = yield* Cells.make(floor, radius < 0.15 ? 1 / 16 : 1 / 8, (centre, reach) => {
      const open = reach + radius + 0.05;
      return floor.walls.distance(centre, open) < open || needsDetail(centre, reach);
    });
    const graph = new Graph(floor, radius, cells);
    const [centre, node, probe] = [new Vector(), new Vector(), new FloorProbe(floor)];
    yield* forEachOf(cells.count, (cell) => {
      cells.centreOf(cell, centre);
      node.set(centre.x, centre.y);
      graph.flags[cell] = cells.isFine(cell) ? graph.placeNode(centre, node, probe) : HAS_NODE;
      graph.positions[2 * cell] = node.x;
      graph.positions[2 * cell + 1] = node.y;
    });
    return graph;
  }

  private constructor(floor: Floor, radius: number, cells: Cells) {
    this.floor = floor;
    this.radius = radius;
    this.cells = cells;
    this.gapBarriers = findGapBarriers(floor, radius);
    this.flags = new Uint8Array(cells.count);
    this.positions = new Float32Array(2 * cells.count);
  }

  /** Writes the position of a cell's node to `out`, and returns `out`. */
  nodeOf(cell: number, out: Vector): Vector {
    out.x = this.positions[2 * cell];
    out.y = this.positions[2 * cell + 1];
    return out;
  }

  /** Whether the body is clear of the walls at a point. It does not check that the point is on the floor. */
  fitsAt(point: Vector): boolean {
    return this.floor.walls.distance(point, this.radius) > this.radius - CLEARANCE_TOLERANCE;
  }

  /** Whether the body can get from one point to another close by, sliding along walls if need be. */
  connects(a: Vector, b: Vector): boolean {
    return !this.floor.walls.blocks(a, b) && !this.gapBarriers.blocks(a, b);
  }

  /** Whether the body can walk straight from one point to another. */
  hasLineOfSight(a: Vector, b: Vector): boolean {
    return this.floor.isClear(a, b, this.radius * (1 - GRAZE)) && !this.gapBarriers.blocks(a, b);
  }

  /**
   * What a step between neighbouring nodes costs beyond its length, in metres, or Infinity if it is blocked. A step
   * that clips a corner costs much, so that it is taken only in a gap that offers no other.
   */
  extraCostOf(a: Vector, b: Vector): number {
    if (this.hasLineOfSight(a, b)) return 0;
    if (!this.connects(a, b)) return Infinity;
    return this.cells.fineSize * (this.floor.isClear(a, b, 0.6 * this.radius) ? 0.25 : 8);
  }

  /** Nudges `node` off the walls, so that a passage only just wide enough gets nodes. Returns the cell's flags. */
  private placeNode(centre: Vector, node: Vector, probe: FloorProbe): number {
    const { floor, radius } = this;
    const size = this.cells.fineSize;
    const halfDiagonal = hypot(size, size) / 2;
    const openClearance = radius + 3 * size;
    const clearance = floor.walls.distance(centre, openClearance);
    const cut = clearance <= halfDiagonal ? CUT : 0;
    if (clearance < radius - halfDiagonal || !probe.contains(centre)) return cut;
    if (clearance >= radius) return HAS_NODE | cut | (clearance < openClearance ? TIGHT : 0);
    const placed =
      floor.pushClear(node, radius) &&
      hypot(node.x - centre.x, node.y - centre.y) <= size &&
      !floor.walls.blocks(centre, node);
    return placed ? HAS_NODE | TIGHT | cut : cut;
  }
}
