import type { Region } from "./region.ts";
import { SegmentTree } from "./segment-tree.ts";
import { nearestOnSegment, type Point, segmentsOf, touchesSegment, Vector } from "./segments.ts";

/** A body counts as clear of a wall if it overlaps it by less than this, in metres. */
export const CLEARANCE_TOLERANCE = 0.001;
/** The most times that `pushClear` pushes a point off the nearest wall. */
const PUSHES = 12;

/**
 * The walkable ground: an outline, less the obstacles, cut by walls of no thickness. Lengths are in metres, and points
 * in world coordinates. A floor never changes: `with` makes a new one.
 *
 * @example
 * const spot = new Vector().set(4, 2);
 * if (world.floor.fits(spot, 0.2)) world.setGoal(id, [spot.x, spot.y]);
 */
export class Floor {
  /** The floor's outer shape with its holes. Its edges are walls. */
  readonly outline: Region;
  /** The solid shapes that stand on the floor. */
  readonly obstacles: readonly Region[];
  /** The walls of no thickness, each as a list of points. */
  readonly polylines: readonly Point[][];
  /** Every segment that stops a body: the outline's, the obstacles' and the polylines'. */
  readonly walls: SegmentTree;
  /** Per wall segment: 1 for the outline's, -1 for an obstacle's and 0 for a polyline's. */
  private readonly windings: number[];
  private readonly end = new Vector();
  private readonly scratch = new Vector();
  private readonly line = new Float64Array(4);

  /** Makes a floor. With `base`, which must have the same outline, the obstacles and polylines are added to its own. */
  constructor(outline: Region, obstacles: readonly Region[], polylines: readonly Point[][], base?: Floor) {
    this.outline = outline;
    this.obstacles = [...(base?.obstacles ?? []), ...obstacles];
    this.polylines = [...(base?.polylines ?? []), ...polylines];
    const parts = [
      { edges: base ? [] : [...outline.edges], winding: 1 },
      ...obstacles.map((obstacle) => ({ edges: [...obstacle.edges], winding: -1 })),
      ...polylines.map((polyline) => ({ edges: segmentsOf(polyline, false), winding: 0 })),
    ];
    this.walls = new SegmentTree(
      parts.flatMap((part) => part.edges),
      base?.walls,
    );
    this.windings = (base?.windings ?? []).concat(
      parts.flatMap((part) => new Array<number>(part.edges.length / 4).fill(part.winding)),
    );
  }

  /** Returns a floor that has these obstacles and walls too. This floor stays as it is. */
  with(obstacles: readonly Region[], polylines: readonly Point[][]): Floor {
    return obstacles.length + polylines.length === 0 ? this : new Floor(this.outline, obstacles, polylines, this);
  }

  /** Whether a point is inside the outline and outside every obstacle. */
  contains(point: Vector): boolean {
    return this.walls.winding(point, this.windings) > 0;
  }

  /**
   * Whether a point lies on the solid side of the line through a wall, which is given by its index in `walls`. A wall
   * of no thickness has no solid side.
   */
  isBehind(wall: number, point: Vector): boolean {
    const [x0, y0, x1, y1] = this.walls.segments.subarray(4 * wall, 4 * wall + 4);
    return this.windings[wall] * ((x1 - x0) * (point.y - y0) - (y1 - y0) * (point.x - x0)) < 0;
  }

  /** Whether a body of this radius, in metres, can stand at a point: on the floor and clear of every wall. */
  fits(point: Vector, radius: number): boolean {
    return this.walls.distance(point, radius) >= radius && this.contains(point);
  }

  /** Whether a body of this radius, in metres, can move straight from `a` to `b` without touching a wall. */
  isClear(a: Vector, b: Vector, radius: number): boolean {
    const { walls, line, end, scratch } = this;
    const { segments, found } = walls;
    const least = radius * radius;
    line[0] = a.x;
    line[1] = a.y;
    line[2] = b.x;
    line[3] = b.y;
    for (let i = walls.along(a, b, radius) - 1; i >= 0; i--) {
      const wall = found[i];
      const blocked =
        touchesSegment(segments, wall, a, b) ||
        nearestOnSegment(line, 0, end.set(segments[4 * wall], segments[4 * wall + 1]), scratch) < least ||
        nearestOnSegment(line, 0, end.set(segments[4 * wall + 2], segments[4 * wall + 3]), scratch) < least ||
        nearestOnSegment(segments, wall, a, scratch) < least ||
        nearestOnSegment(segments, wall, b, scratch) < least;
      if (blocked) return false;
    }
    return true;
  }

  /**
   * Moves `point` away from the walls until it is `radius` metres from all of them, and returns whether that worked. It
   * fails in a gap that is too narrow, and exactly on a wall. It does not check that the point is on the floor.
   */
  pushClear(point: Vector, radius: number): boolean {
    const { walls } = this;
    for (let push = 0; push < PUSHES; push++) {
      const distance = walls.distance(point, radius);
      if (distance > radius - CLEARANCE_TOLERANCE / 2) return true;
      if (distance === 0) return false;
      const { x, y } = walls.nearest;
      point.set(x + ((point.x - x) * radius) / distance, y + ((point.y - y) * radius) / distance);
    }
    return false;
  }
}
