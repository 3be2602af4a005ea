// The shapes and polylines of a scene file, as things with corners to drag.
import { tidy } from "../../geometry/clipping.ts";
import { mapPoints } from "../../geometry/polygons.ts";
import { type Point, Region, type Shape } from "../../index.ts";
import { polygonsOf, shapeOf } from "../../world/shapes.ts";

export type Polyline = readonly Readonly<Point>[];
export type Geometry = Shape | Polyline;

const pointsOf = (line: Polyline): Point[] => line.map(([x, y]) => [x, y]);

/** A circle has one, on its east side. A shape of several parts has none. */
export function cornersOf(geometry: Geometry): Point[] {
  if ("length" in geometry) return pointsOf(geometry);
  if ("circle" in geometry) return [[geometry.circle[0] + geometry.radius, geometry.circle[1]]];
  if ("polygon" in geometry) return pointsOf(geometry.polygon);
  if (!("rect" in geometry)) return [];
  const [[x0, y0], [x1, y1]] = geometry.rect;
  return [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ];
}

export function regionOf(shape: Shape): Region {
  return "circle" in shape ? Region.circle([...shape.circle], shape.radius) : Region.ofPolygons(polygonsOf(shape));
}

/** A shape's ends where it began. */
export function outlineOf(geometry: Geometry): Point[] {
  if ("length" in geometry) return pointsOf(geometry);
  const [ring] = regionOf(geometry).rings;
  return [...ring, ring[0]];
}

export function rectBetween([x0, y0]: Point, [x1, y1]: Point): Shape {
  return {
    rect: [
      [Math.min(x0, x1), Math.min(y0, y1)],
      [Math.max(x0, x1), Math.max(y0, y1)],
    ],
  };
}

export function circleThrough(circle: Readonly<Point>, [x, y]: Point): Shape {
  return { circle, radius: Number(Math.hypot(x - circle[0], y - circle[1]).toFixed(2)) };
}

export function withCorner(geometry: Geometry, corner: number, point: Point): Geometry {
  if ("length" in geometry) return geometry.with(corner, point);
  if ("circle" in geometry) return circleThrough(geometry.circle, point);
  if ("polygon" in geometry) return { ...geometry, polygon: geometry.polygon.with(corner, point) };
  return rectBetween(cornersOf(geometry)[(corner + 2) % 4], point);
}

export function shifted(geometry: Geometry, dx: number, dy: number): Geometry {
  const moved = ([x, y]: Readonly<Point>): Point => [tidy(x + dx), tidy(y + dy)];
  if ("length" in geometry) return geometry.map(moved);
  if ("circle" in geometry) return { ...geometry, circle: moved(geometry.circle) };
  if ("rect" in geometry) return { rect: [moved(geometry.rect[0]), moved(geometry.rect[1])] };
  return shapeOf(mapPoints(polygonsOf(geometry), moved));
}

export function isEmpty(geometry: Geometry): boolean {
  if (!("length" in geometry)) return !(regionOf(geometry).area > 1e-4);
  return geometry.every(([x, y]) => x === geometry[0][0] && y === geometry[0][1]);
}
