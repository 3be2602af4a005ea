import { hypot } from "../engine/math.ts";
import type { Floor } from "../geometry/floor.ts";
import type { Region } from "../geometry/region.ts";
import { type Point, Vector } from "../geometry/segments.ts";
import { FloorField } from "./floor-field.ts";
import { Graph } from "./graph.ts";
import { NavigationMesh } from "./mesh.ts";
import { stopsOf } from "./path.ts";
import { type Penalty, PenaltyMap } from "./penalties.ts";
import type { WalkCost, Way } from "./way.ts";
import { finish, type Work } from "./work.ts";

/** A body's size is its radius in steps of this many metres, rounded up. */
const RADIUS_STEP = 0.005;
/** Bodies share a field or a mesh in classes of this many sizes, unless the shared one has no path for them. */
const SIZES_PER_CLASS = 5;
/** The range of radii that share a field or a mesh, in metres. */
export const CLASS_WIDTH = SIZES_PER_CLASS * RADIUS_STEP;
const SMALLEST_SIZE = 10;
/** A path keeps this many metres between the body and a corner, where there is room. */
const CORNER_CLEARANCE = 0.05;
/** The factor by which the second, weighted search multiplies the extra cost of penalty areas. */
const PENALTY_WEIGHT = 4;

const sizeOf = (radius: number): number => Math.max(SMALLEST_SIZE, Math.ceil(radius / RADIUS_STEP - 0.01)) | 0;
const classOf = (size: number): number => Math.ceil(size / SIZES_PER_CLASS) * SIZES_PER_CLASS;

/**
 * Finds paths on one floor with one set of penalties: to shared targets by floor fields, and to points on a navigation
 * mesh. Both are built on first use, and depend on nothing that happens in the run.
 */
export class Wayfinder {
  readonly floor: Floor;
  /** The cost of a straight walk. */
  readonly cost: WalkCost;
  /** The wall time that its fields and meshes have taken to make. No result depends on it. */
  milliseconds = 0;
  private readonly areas: Point[][];
  private readonly detailEverywhere: boolean;
  private readonly penalties: PenaltyMap;
  /** The graphs, like the meshes and each goal's fields, are indexed by body size. */
  private readonly graphs: Graph[] = [];
  private readonly meshes: NavigationMesh[] = [];
  private readonly fields = new Map<readonly Region[], FloorField[]>();
  private readonly corner = new Vector();
  private readonly moved = new Vector();

  /**
   * Set `detailEverywhere` for penalties that change during a run. The whole grid is then fine, so it does not depend
   * on the penalties, and the graphs of `like` are reused if it has the same floor and setting.
   */
  constructor(floor: Floor, penalties: readonly Penalty[], detailEverywhere = false, like?: Wayfinder) {
    const map = new PenaltyMap(penalties);
    this.floor = floor;
    this.detailEverywhere = detailEverywhere;
    this.penalties = map;
    this.areas = penalties.flatMap(({ area }) => area.rings);
    this.cost = map.isEmpty ? (a, b) => hypot(b.x - a.x, b.y - a.y) : (a, b) => map.cost(a, b, map.rateAt(a));
    if (like?.detailEverywhere && like.floor === floor) this.graphs = like.graphs;
  }

  /** Fills in `way` toward the cheapest of some regions. Pass the same array each time, since it keys the cache. */
  findRegions(way: Way, goals: readonly Region[]): void {
    const fields = this.fieldsOf(goals);
    const size = sizeOf(way.radius);
    const sizeOfClass = classOf(size);
    (fields[sizeOfClass] ?? this.buildNow(this.makeField(goals, sizeOfClass))).lookUp(way);
    if (way.costToGo < Infinity || size === sizeOfClass) return;
    (fields[size] ?? this.buildNow(this.makeField(goals, size))).lookUp(way);
  }

  /** Builds the fields and meshes that another wayfinder has needed, ahead of their use. */
  *prepareLike(other: Wayfinder): Work {
    for (const [size, mesh] of other.meshes.entries()) if (mesh) yield* this.makeMesh(size);
    for (const [goals, fields] of other.fields) {
      for (const [size, field] of fields.entries()) if (field) yield* this.makeField(goals, size);
    }
  }

  /**
   * Finds the path between two points with both its ends, or undefined if there is none. `extra` gives a further cost
   * for each straight segment.
   */
  findPath(from: Vector, to: Vector, radius: number, extra?: WalkCost): Point[] | undefined {
    const { floor, penalties } = this;
    const cost: WalkCost | undefined = extra
      ? (a, b) => this.cost(a, b) + extra(a, b)
      : penalties.isEmpty
        ? undefined
        : this.cost;
    const ends: Point[] = [
      [from.x, from.y],
      [to.x, to.y],
    ];
    const isPlain = !cost || cost(from, to) < hypot(to.x - from.x, to.y - from.y) + 1e-6;
    if (isPlain && floor.isClear(from, to, radius - 0.001)) return ends;
    if (!floor.fits(to, radius / 2)) return undefined;
    const first = this.search(ends, radius, cost);
    if (!first || !cost || penalties.isEmpty) return first;
    // The search measures between edge midpoints, which overstates a detour. So a weighted search is tried too.
    const weighted: WalkCost = (a, b) =>
      PENALTY_WEIGHT * cost(a, b) - (PENALTY_WEIGHT - 1) * hypot(b.x - a.x, b.y - a.y);
    const [one, other] = [first, this.search(ends, radius, weighted) ?? first].map((path) =>
      this.straightened(path, radius, cost),
    );
    return stopsOf(other, cost)[2] < stopsOf(one, cost)[2] ? other : one;
  }

  /** Makes a test of whether `findPath` finds a path from a start to a point. It is quicker than the search. */
  reachFrom(start: Readonly<Point>, radius: number): (to: Vector) => boolean {
    const { floor } = this;
    const from = new Vector().set(...start);
    const size = sizeOf(radius);
    const islands = new Map<number, number>();
    const isJoined = (each: number, to: Vector): boolean => {
      const island = islands.get(each) ?? this.meshOf(each).islandAt(start);
      islands.set(each, island);
      return island >= 0 && island === this.meshOf(each).islandAt([to.x, to.y]);
    };
    return (to) =>
      floor.isClear(from, to, radius - 0.001) ||
      (floor.fits(to, radius / 2) && (isJoined(classOf(size), to) || (size !== classOf(size) && isJoined(size, to))));
  }

  private search([start, end]: Point[], radius: number, cost?: WalkCost): Point[] | undefined {
    const size = sizeOf(radius);
    const corners =
      this.meshOf(classOf(size)).corners(start, end, cost) ??
      (size === classOf(size) ? undefined : this.meshOf(size).corners(start, end, cost));
    return corners && [start, ...corners.map((corner) => this.withClearance(corner, radius)), end];
  }

  private meshOf(size: number): NavigationMesh {
    return this.meshes[size] ?? this.buildNow(this.makeMesh(size));
  }

  /** Moves a path's corner off the walls, since the mesh reaches nearer to them than the body can. */
  private withClearance([x, y]: Point, radius: number): Point {
    const { floor, corner, moved } = this;
    corner.set(x, y);
    const isMoved = (clearance: number): boolean =>
      floor.pushClear(moved.set(x, y), clearance) && !floor.walls.blocks(corner, moved);
    return isMoved(radius + CORNER_CLEARANCE) || isMoved(radius) ? [moved.x, moved.y] : [x, y];
  }

  /** Drops the corners that the outline of a penalty area put into a path, where going straight costs no more. */
  private straightened(path: Point[], radius: number, cost: WalkCost): Point[] {
    const stops = path.map((point) => new Vector().set(...point));
    const kept: Point[] = [path[0]];
    for (let from = 0; from < stops.length - 1; ) {
      let [best, walked] = [from + 1, 0];
      for (let to = from + 1; to < stops.length; to++) {
        walked += cost(stops[to - 1], stops[to]);
        if (cost(stops[from], stops[to]) <= walked && this.floor.isClear(stops[from], stops[to], radius)) best = to;
      }
      kept.push(path[best]);
      from = best;
    }
    return kept;
  }

  private fieldsOf(goals: readonly Region[]): FloorField[] {
    const known = this.fields.get(goals);
    if (known) return known;
    this.fields.set(goals, []);
    return this.fieldsOf(goals);
  }

  private buildNow<Made>(work: Work<Made>): Made {
    const started = performance.now();
    const made = finish(work);
    this.milliseconds += performance.now() - started;
    return made;
  }

  private *makeMesh(size: number): Work<NavigationMesh> {
    this.meshes[size] = yield* NavigationMesh.make(this.floor, size * RADIUS_STEP, this.areas);
    return this.meshes[size];
  }

  private *makeField(goals: readonly Region[], size: number): Work<FloorField> {
    this.graphs[size] ??= yield* Graph.make(this.floor, size * RADIUS_STEP, (centre, reach) =>
      this.detailEverywhere ? this.floor.contains(centre) : this.penalties.outlines.distance(centre, reach) < reach,
    );
    const field = yield* FloorField.make(this.graphs[size], this.penalties, goals);
    this.fieldsOf(goals)[size] = field;
    return field;
  }
}
