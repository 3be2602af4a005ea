import { DoubleSide, Line, Mesh, MeshBasicMaterial, type Object3D } from "three";

/** Everything lies in one plane, so things are painted in this order and depth plays no part. */
export const LAYERS = { floor: 0, area: 1, obstacle: 2, wall: 3, body: 4, face: 5, overlay: 6 } as const;

export function flatMaterial(color: number, opacity = 1): MeshBasicMaterial {
  return new MeshBasicMaterial({
    color,
    opacity,
    transparent: true,
    depthTest: false,
    side: DoubleSide,
    forceSinglePass: true,
  });
}

export function onLayer<Drawn extends Object3D>(object: Drawn, layer: keyof typeof LAYERS): Drawn {
  object.renderOrder = LAYERS[layer];
  object.frustumCulled = false;
  return object;
}

/** Takes an object out of the picture and frees what it holds on the graphics card. */
export function discard(root: Object3D): void {
  root.removeFromParent();
  root.traverse((object) => {
    if ("element" in object && object.element instanceof Element) object.element.remove();
    if (!(object instanceof Mesh || object instanceof Line)) return;
    object.geometry.dispose();
    object.material.dispose();
    if ("dispose" in object && typeof object.dispose === "function") object.dispose();
  });
}
