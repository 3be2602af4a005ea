import {
  BufferGeometry,
  DataTexture,
  Group,
  InterleavedBuffer,
  InterleavedBufferAttribute,
  LinearFilter,
  LineSegments,
  Mesh,
  MeshBasicMaterial,
  PlaneGeometry,
  ShaderMaterial,
  Sphere,
  SRGBColorSpace,
} from "three";
import type { Drawing, Heatmap } from "../worker/protocol.ts";
import { onLayer, PAINTED } from "./flat.ts";

const CORNER = 5;
const UNMEASURED = new Sphere();

/** The colours are sRGB already, and go to the screen as they are. */
function inkOf(opacity: number, transparent = false): ShaderMaterial {
  return new ShaderMaterial({
    ...PAINTED,
    transparent,
    forceSinglePass: true,
    vertexShader: `attribute vec3 ink; varying vec3 tint;
      void main() { tint = ink; gl_Position = projectionMatrix * modelViewMatrix * vec4(position.x, 0.0, -position.y, 1.0); }`,
    fragmentShader: `varying vec3 tint; void main() { gl_FragColor = vec4(tint, ${opacity.toFixed(2)}); }`,
  });
}

/** What the worker has drawn: a map, lines and triangles. */
export class Overlay extends Group {
  private readonly parts: Record<keyof Drawing, Mesh | LineSegments> = {
    under: onLayer(new Mesh(new BufferGeometry(), inkOf(0.7)), "map"),
    lines: onLayer(new LineSegments(new BufferGeometry(), inkOf(0.9)), "mark"),
    over: onLayer(new Mesh(new BufferGeometry(), inkOf(1, true)), "over"),
  };
  private readonly map = onLayer(
    new Mesh(new PlaneGeometry().translate(0.5, 0.5, 0).rotateX(-Math.PI / 2), new MeshBasicMaterial(PAINTED)),
    "map",
  );

  constructor() {
    super();
    this.add(this.map, ...Object.values(this.parts));
  }

  show(drawing: Drawing, map: Heatmap | undefined): void {
    for (const name of ["under", "lines", "over"] as const) fillWith(this.parts[name], drawing[name]);
    this.map.visible = map !== undefined;
    if (!map) return;
    const { material } = this.map;
    const texture = new DataTexture(map.rgba, map.columns, map.rows);
    material.map?.dispose();
    material.needsUpdate = !material.map;
    material.map = Object.assign(texture, { colorSpace: SRGBColorSpace, magFilter: LinearFilter, needsUpdate: true });
    this.map.scale.set(map.cell * map.columns, 1, map.cell * map.rows);
  }
}

function fillWith(part: Mesh | LineSegments, corners: Float32Array): void {
  part.visible = corners.length > 0;
  if (!part.visible) return;
  const buffer = new InterleavedBuffer(corners, CORNER);
  part.geometry.dispose();
  part.geometry = new BufferGeometry()
    .setAttribute("position", new InterleavedBufferAttribute(buffer, 2, 0))
    .setAttribute("ink", new InterleavedBufferAttribute(buffer, 3, 2));
  // three would otherwise measure it, to sort it.
  part.geometry.boundingSphere = UNMEASURED;
}
