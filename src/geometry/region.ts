import { clamp, cos, hypot, sin } from "../engine/math.ts";
import { areaOf, oriented, type Polygon } from "./polygons.ts";
import {
  type Bounds,
  boundsOf,
  nearestOnSegment,
  type Point,
  segmentsOf,
  touchesSegment,
  Vector,
  windingOfSegment,
} from "./segments.ts";

/** How far a circle's polygon may stray from it, in metres. */
const CIRCLE_TOLERANCE = 0.003;
/** A point within this many metres of a region's outline counts as inside. */
export const ON_EDGE = 1e-6;

/** The number of sides of the polygon that stands for a circle of this radius, in metres. It is a multiple of 4. */
export const sidesOfCircle = (radius: number): number =>
  4 * Math.max(2, Math.ceil((Math.PI / 4) * Math.sqrt(radius / (2 * CIRCLE_TOLERANCE))));

/**
 * An area of the plane: a rectangle, a circle, or polygons with holes. Its edge belongs to it. Lengths are in metres,
 * and a region never changes.
 *
 * @example
 * const stage = Region.rect([2, 2], [6, 4]);
 * stage.contains(new Vector().set(3, 3)); // true
 */
export class Region {
  /** The region's boundary: for each polygon its outline, anticlockwise, and then its holes, clockwise. */
  readonly rings: Point[][];
  /** @internal The same rings, grouped by polygon. */
  readonly polygons: Polygon[];
  /** The segments of all rings, packed as four numbers each: x0, y0, x1, y1. */
  readonly edges: Float64Array;
  /** The region's bounding box. */
  readonly bounds: Bounds;
  /** The region's area without its holes, in m². */
  readonly area: number;
  private readonly kind: "rect" | "circle" | "polygon";
  private readonly candidate = new Vector();
  private readonly best = new Vector();

  private constructor(
    kind: Region["kind"],
    polygons: Polygon[],
    bounds = boundsOf(polygons.flatMap(([outline]) => outline)),
  ) {
    this.kind = kind;
    this.polygons = polygons.map(oriented);
    this.rings = this.polygons.flat();
    this.edges = Float64Array.from(this.rings.flatMap((ring) => segmentsOf(ring, true)));
    this.bounds = bounds;
    const radius = (bounds.right - bounds.left) / 2;
    this.area = kind === "circle" ? Math.PI * radius * radius : areaOf(this.polygons);
  }

  /** Makes a rectangle along the axes from any two opposite corners. */
  static rect(corner: Point, opposite: Point): Region {
    return new Region("rect", [[[corner, [opposite[0], corner[1]], opposite, [corner[0], opposite[1]]]]]);
  }

  /**
   * Makes a circle from its centre and radius. `contains`, `nearest` and `area` use the true circle. `rings` and
   * `edges` hold a polygon within about 3 mm of it: just inside, or with `enclose` just outside.
   */
  static circle([x, y]: Point, radius: number, enclose = false): Region {
    const sides = sidesOfCircle(radius);
    const reach = enclose ? radius / cos(Math.PI / sides) : radius;
    const ring = Array.from({ length: sides }, (_, i): Point => {
      const angle = (2 * Math.PI * i) / sides;
      return [x + reach * cos(angle), y + reach * sin(angle)];
    });
    return new Region("circle", [[ring]], { left: x - radius, bottom: y - radius, right: x + radius, top: y + radius });
  }

  /**
   * Makes a polygon from its rings: the outline, then the holes, each in either winding. The rings must not cross,
   * which is not checked.
   */
  static polygon(rings: Point[][]): Region {
    return new Region("polygon", [rings]);
  }

  /** @internal Makes one region of several polygons, which must not overlap. */
  static ofPolygons(polygons: Polygon[]): Region {
    return new Region("polygon", polygons);
  }

  /** Whether a point is inside the region or on its edge. */
  contains(point: Vector): boolean {
    const { left, bottom, right, top } = this.bounds;
    const { x, y } = point;
    if (x < left - ON_EDGE || x > right + ON_EDGE || y < bottom - ON_EDGE || y > top + ON_EDGE) return false;
    if (this.kind === "rect") return true;
    this.nearest(point, this.best);
    return Math.abs(this.best.x - x) + Math.abs(this.best.y - y) < ON_EDGE;
  }

  /** Whether a straight move from `a` to `b` ends in the region or touches it on the way. */
  meets(a: Vector, b: Vector): boolean {
    const { left, bottom, right, top } = this.bounds;
    if ((a.x < left && b.x < left) || (a.x > right && b.x > right)) return false;
    if ((a.y < bottom && b.y < bottom) || (a.y > top && b.y > top)) return false;
    return this.contains(b) || this.edgeTouches(a, b);
  }

  private edgeTouches(a: Vector, b: Vector): boolean {
    for (let edge = 0; edge < this.edges.length / 4; edge++) {
      if (touchesSegment(this.edges, edge, a, b)) return true;
    }
    return false;
  }

  /** Writes to `out` the point of the region that is nearest to `point`. That is `point` itself if it is inside. */
  nearest(point: Vector, out: Vector): void {
    const { left, bottom, right, top } = this.bounds;
    if (this.kind === "rect") {
      out.set(clamp(point.x, left, right), clamp(point.y, bottom, top));
    } else if (this.kind === "circle") {
      const radius = (right - left) / 2;
      const dx = point.x - left - radius;
      const dy = point.y - bottom - radius;
      const outside = 1 - Math.min(1, radius / hypot(dx, dy) || 0);
      out.set(point.x - dx * outside, point.y - dy * outside);
    } else {
      this.nearestOfPolygon(point, out);
    }
  }

  private nearestOfPolygon(point: Vector, out: Vector): void {
    let winding = 0;
    let best = Infinity;
    for (let edge = 0; edge < this.edges.length / 4; edge++) {
      winding += windingOfSegment(this.edges, edge, point);
      const squared = nearestOnSegment(this.edges, edge, point, this.candidate);
      if (squared >= best) continue;
      best = squared;
      out.set(this.candidate.x, this.candidate.y);
    }
    if (winding > 0) out.set(point.x, point.y);
  }
}
