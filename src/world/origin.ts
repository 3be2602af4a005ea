import { type Path, problemAt } from "../engine/validate.ts";
import { findPolygonFault, type PolygonFault } from "../geometry/polygon-faults.ts";
import { mapPoints, type Polygon } from "../geometry/polygons.ts";
import { Region } from "../geometry/region.ts";
import { type Point, segmentsOf } from "../geometry/segments.ts";
import type { GoalOptions } from "./orders.ts";
import { polygonsOf, shapeOf } from "./shapes.ts";
import type { Place, Shape } from "./values.ts";

/** Rounds to a micrometre, which removes the rounding error of subtracting a distant origin. */
const snap = (metres: number): number => Math.round(metres * 1e6) / 1e6 + 0;

const FAULTS: Record<PolygonFault["kind"], (near: string) => string> = {
  crossing: (near) => `its edges cross at ${near}. List the corners in order round the outline.`,
  "no area": () => "it has no area. Move its corners apart.",
  "stray hole": (near) => `a hole reaches outside the outline at ${near}. Move it inside.`,
};

/**
 * The lower left corner of the floor, in the scene's coordinates. World coordinates count from
 * here, so that 32-bit floats are as fine on a map as near zero.
 */
export class Origin {
  /** The x of the floor's left edge in the scene's coordinates, in metres. */
  readonly x: number;
  /** The y of the floor's lower edge in the scene's coordinates, in metres. */
  readonly y: number;

  /** @internal */
  constructor(x: number, y: number) {
    this.x = x;
    this.y = y;
  }

  /**
   * Converts a point from the scene's coordinates to world coordinates, rounded to a micrometre.
   *
   * @example
   * world.setGoal(id, world.origin.toWorld([500_012, 4_200_007]));
   */
  toWorld([x, y]: Place): Point {
    return [snap(x - this.x), snap(y - this.y)];
  }

  /** Converts a point from world coordinates to the scene's coordinates. */
  toScene([x, y]: Readonly<Point>): Point {
    return [x + this.x, y + this.y];
  }

  /** @internal */
  shapeToWorld(shape: Shape): Shape {
    if ("circle" in shape) return { circle: this.toWorld(shape.circle), radius: shape.radius };
    if ("rect" in shape) return { rect: [this.toWorld(shape.rect[0]), this.toWorld(shape.rect[1])] };
    return shapeOf(this.polygonsToWorld(polygonsOf(shape)));
  }

  /** @internal */
  polygonsToWorld(polygons: readonly Polygon[]): Polygon[] {
    return mapPoints(polygons, (point) => this.toWorld(point));
  }

  /** @internal */
  goalToWorld(goal: GoalOptions): GoalOptions {
    if (goal === null || typeof goal === "string") return goal;
    if ("length" in goal) return this.toWorld(goal);
    if ("near" in goal) return { near: this.toWorld(goal.near) };
    return "flee" in goal && typeof goal.flee !== "number" ? { ...goal, flee: this.toWorld(goal.flee) } : goal;
  }

  /**
   * Converts a shape in the scene's coordinates to a region in world coordinates. `path` names the shape in an error.
   * With `enclose`, a circle's polygon lies just outside the circle instead of just inside.
   *
   * @throws InputError if the shape has no area, crosses itself or names a file.
   * @example
   * const stage = world.origin.region({ rect: [[2, 2], [6, 4]] });
   */
  region(shape: Shape, path: Path = [], enclose = false): Region {
    if ("circle" in shape) return Region.circle(this.toWorld(shape.circle), shape.radius, enclose);
    if (!("rect" in shape)) return this.regionOf(polygonsOf(shape, path), path, "wkt" in shape);
    return this.checked(Region.rect(this.toWorld(shape.rect[0]), this.toWorld(shape.rect[1])), path);
  }

  /** @internal Converts polygons to a region in world coordinates. Repaired ones, as from WKT, are not checked. */
  regionOf(polygons: readonly Polygon[], path: Path, isRepaired: boolean): Region {
    const region = Region.ofPolygons(this.polygonsToWorld(polygons));
    return isRepaired ? region : this.checked(region, path);
  }

  private checked(region: Region, path: Path): Region {
    const fault = findPolygonFault(region);
    if (fault) throw problemAt(path, FAULTS[fault.kind](this.show(fault.near)));
    return region;
  }

  /** @internal */
  polyline(points: readonly Readonly<Point>[], path: Path): Point[] {
    const polyline = points.map((point) => this.toWorld(point));
    if (segmentsOf(polyline, false).length === 0) throw problemAt(path, "it has no length. Move its ends apart.");
    return polyline;
  }

  /** @internal Formats a point in world coordinates for a message, in the scene's coordinates. */
  show(point: Readonly<Point>): string {
    return `[${this.toScene(point).map(snap).join(", ")}]`;
  }
}
