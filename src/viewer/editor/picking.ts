import { least } from "d3-array";
import { distanceToWay } from "../../../systems/shared/distance-to-way.ts";
import { tidy } from "../../geometry/clipping.ts";
import { type Point, type Scene, Vector } from "../../index.ts";
import { cornersOf, type Geometry, outlineOf, regionOf } from "./geometry.ts";
import { geometryOf, type Item, itemsOf } from "./items.ts";

export const apart = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** To a corner within `reach` metres, or else to the grid. A grid of 0 leaves the point where it is, to a centimetre. */
export function snapped(scene: Scene, point: Point, grid: number, reach: number): Point {
  const corners = grid === 0 ? [] : itemsOf(scene).flatMap((item) => cornersOf(geometryOf(scene, item) as Geometry));
  const corner = least(corners, (each) => apart(each, point));
  const onGrid = point.map((metres) => tidy(Math.round(metres / (grid || 0.01)) * (grid || 0.01))) as Point;
  return corner && apart(corner, point) < Math.min(reach, apart(onGrid, point) + grid / 2) ? corner : onGrid;
}

/** What has an edge within `reach` metres, or else the smallest shape that holds the point. The floor is picked by its edge. */
export function itemAt(scene: Scene, point: Point, reach: number): Item | undefined {
  const items = itemsOf(scene).map((item) => ({ item, geometry: geometryOf(scene, item) as Geometry }));
  const onEdge = items.find(({ geometry }) => distanceToWay(point, outlineOf(geometry)) < reach);
  const around = items.flatMap(({ item, geometry }) => {
    const region = "length" in geometry || item.kind === "floor" ? undefined : regionOf(geometry);
    return region?.contains(new Vector().set(...point)) ? [{ item, area: region.area }] : [];
  });
  return (onEdge ?? least(around, ({ area }) => area))?.item;
}
