// What lies on the floor. It is painted in order and before all solid things, so depth plays no part.
import {
  BufferGeometry,
  CustomBlending,
  DoubleSide,
  Line,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshBasicMaterial,
  type Object3D,
  Path,
  Shape,
  ShapeGeometry,
  Vector2,
  Vector3,
} from "three";
import type { Point } from "../../index.ts";

export const LAYERS = { floor: -6, grid: -5, shadow: -4, area: -3, map: -2, mark: -1, over: 10 } as const;
type Layer = keyof typeof LAYERS;

/** It blends without counting as transparent, which three would paint last. */
export const PAINTED = { blending: CustomBlending, depthTest: false, depthWrite: false, side: DoubleSide } as const;

export function onLayer<Drawn extends Object3D>(object: Drawn, layer: Layer): Drawn {
  return Object.assign(object, { renderOrder: LAYERS[layer], frustumCulled: false });
}

export function painted(geometry: BufferGeometry, color: number, opacity: number, layer: Layer): Mesh {
  return onLayer(new Mesh(geometry, new MeshBasicMaterial({ ...PAINTED, color, opacity })), layer);
}

export function shapeOf([outline, ...holes]: readonly Point[][]): Shape {
  const vectorsOf = (ring: readonly Point[]): Vector2[] => ring.map((point) => new Vector2(...point));
  return Object.assign(new Shape(vectorsOf(outline)), { holes: holes.map((hole) => new Path(vectorsOf(hole))) });
}

/** Each area is its rings. */
export function fill(areas: readonly Point[][][], color: number, opacity: number, layer: Layer = "area"): Mesh {
  return painted(new ShapeGeometry(areas.map(shapeOf)).rotateX(-Math.PI / 2), color, opacity, layer);
}

export function hairlines(polylines: readonly Point[][], color: number, layer: Layer = "mark"): LineSegments {
  const ends = polylines.flatMap((points) => points.slice(1).flatMap((point, i) => [points[i], point]));
  const geometry = new BufferGeometry().setFromPoints(ends.map(([x, y]) => new Vector3(x, 0, -y)));
  return onLayer(
    new LineSegments(geometry, new LineBasicMaterial({ ...PAINTED, color, transparent: layer === "over" })),
    layer,
  );
}

export const closed = (ring: readonly Point[]): Point[] => [...ring, ring[0]];

/** The rectangles along a polyline, as areas. */
export function strips(points: readonly Point[], width: number): Point[][][] {
  return points.slice(1).flatMap(([x1, y1], i) => {
    const [x0, y0] = points[i];
    const scale = width / 2 / Math.hypot(x1 - x0, y1 - y0);
    const [dx, dy] = [(x1 - x0) * scale, (y1 - y0) * scale];
    const corners: Point[] = [
      [x0 - dx - dy, y0 - dy + dx],
      [x0 - dx + dy, y0 - dy - dx],
      [x1 + dx + dy, y1 + dy - dx],
      [x1 + dx - dy, y1 + dy + dx],
    ];
    return Number.isFinite(scale) ? [[corners]] : [];
  });
}

/** Takes an object out of the picture and frees what it holds on the graphics card. */
export function discard(root: Object3D | undefined): void {
  root?.removeFromParent().traverse((object) => {
    if (!(object instanceof Mesh || object instanceof Line)) return;
    object.geometry.dispose();
    object.material.map?.dispose();
    object.material.dispose();
  });
}
