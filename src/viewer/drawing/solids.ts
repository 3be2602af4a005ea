import { ExtrudeGeometry, Group, Matrix4, Mesh, MeshLambertMaterial, Vector3 } from "three";
import type { Point } from "../../index.ts";
import { painted, shapeOf } from "./flat.ts";
import { COLORS } from "./palette.ts";

/** Toward the sun. */
export const SUN = new Vector3(-0.45, 1, 0.3);

/** The three.js layer of the shadows, which a plan from above is clearer without. */
export const SHADOWS = 1;

/** Lays a solid flat along the sun's rays. */
const TO_SHADOW = new Matrix4().set(1, -SUN.x / SUN.y, 0, 0, 0, 0, 0, 0, 0, -SUN.z / SUN.y, 1, 0, 0, 0, 0, 1);

/** Areas raised to a height, in metres, with their shadow: two draw calls, however many they are. */
export function solids(areas: readonly Point[][][], height: number, color: number, hasShadow = true): Group {
  const geometry = new ExtrudeGeometry(areas.map(shapeOf), { depth: height, bevelEnabled: false }).rotateX(
    -Math.PI / 2,
  );
  geometry.clearGroups();
  const group = new Group().add(new Mesh(geometry, new MeshLambertMaterial({ color })));
  if (!hasShadow) return group;
  const shadow = painted(
    geometry.clone().deleteAttribute("normal").applyMatrix4(TO_SHADOW),
    COLORS.shadow,
    1,
    "shadow",
  );
  shadow.layers.set(SHADOWS);
  return group.add(shadow);
}
