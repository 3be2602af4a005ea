import { CircleGeometry, Color, DynamicDrawUsage, Group, InstancedBufferAttribute, InstancedMesh } from "three";
import { colorIndex, seriesColor } from "../../formats/colors.ts";
import type { Frame } from "../../index.ts";
import { discard, flatMaterial, onLayer } from "./flat.ts";
import { COLORS } from "./palette.ts";

/** At this speed, in m/s, the dot that shows the heading is at the front of the disc. At rest it is in the middle. */
const FULL_LEAN = 0.8;

/** All agents in two draw calls: a disc each, and a dot that leans the way it moves. */
export class CrowdView extends Group {
  private readonly origin: { x: number; y: number };
  private readonly colors: Color[] = [];
  private meshes: [bodies: InstancedMesh, faces: InstancedMesh] | undefined;

  /** `origin` is taken off each position, since a graphics card has only 32 bits. */
  constructor(origin: { x: number; y: number }) {
    super();
    this.origin = origin;
  }

  /** `factions` is how many the scene has. */
  show(frame: Readonly<Frame>, factions: number): void {
    const { count, x, y, vx, vy, radius } = frame;
    const [bodies, faces] = this.meshesFor(count);
    for (let i = 0; i < count; i++) {
      const left = x[i] - this.origin.x;
      const up = y[i] - this.origin.y;
      const lean = (0.55 * radius[i]) / Math.max(FULL_LEAN, Math.sqrt(vx[i] * vx[i] + vy[i] * vy[i]));
      place(bodies, i, left, up, radius[i]);
      place(faces, i, left + lean * vx[i], up + lean * vy[i], 0.26 * radius[i]);
      const color = colorIndex(frame, i, factions);
      this.colors[color] ??= new Color(seriesColor(color));
      bodies.setColorAt(i, this.colors[color]);
    }
    for (const mesh of [bodies, faces]) {
      mesh.count = count;
      mesh.instanceMatrix.needsUpdate = true;
      if (mesh.instanceColor) mesh.instanceColor.needsUpdate = true;
    }
  }

  private meshesFor(count: number): [InstancedMesh, InstancedMesh] {
    if (this.meshes && this.meshes[0].instanceMatrix.count >= count) return this.meshes;
    for (const mesh of this.meshes ?? []) discard(mesh);
    const capacity = Math.ceil(1.5 * count) + 64;
    const bodies = new InstancedMesh(new CircleGeometry(1, 24), flatMaterial(0xffffff), capacity);
    const faces = new InstancedMesh(new CircleGeometry(1, 10), flatMaterial(COLORS.face, 0.75), capacity);
    bodies.instanceColor = new InstancedBufferAttribute(new Float32Array(3 * capacity), 3);
    for (const mesh of [bodies, faces]) mesh.instanceMatrix.setUsage(DynamicDrawUsage);
    this.add(onLayer(bodies, "body"), onLayer(faces, "face"));
    this.meshes = [bodies, faces];
    return this.meshes;
  }
}

/** Matrices start as the identity, so scale and translation are all that need writing. */
function place({ instanceMatrix: { array } }: InstancedMesh, index: number, x: number, y: number, size: number): void {
  array[16 * index] = size;
  array[16 * index + 5] = size;
  array[16 * index + 12] = x;
  array[16 * index + 13] = y;
}
