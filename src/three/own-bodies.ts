import { Color, DynamicDrawUsage, Group, InstancedMesh, Matrix4, type Mesh, type Object3D } from "three";
import { InputError } from "../engine/errors.ts";
import { POSE, type Poses } from "./poses.ts";

/** Copies of a user's model: one instanced draw for each mesh in it. Their materials stay as they are. */
export class OwnBodies extends Group {
  /** Each mesh, and its place within the model. */
  private readonly parts: { mesh: Mesh; within: Matrix4 }[] = [];
  private readonly isTinted: boolean;
  private copies: InstancedMesh[] = [];
  private readonly placed = new Matrix4();
  private readonly combined = new Matrix4();
  private readonly color = new Color();

  constructor(model: Object3D, isTinted: boolean) {
    super();
    this.isTinted = isTinted;
    const copy = model?.isObject3D ? model.clone() : undefined;
    copy?.updateMatrixWorld(true);
    copy?.traverse((part) => {
      if ((part as Mesh).isMesh) this.parts.push({ mesh: part as Mesh, within: part.matrixWorld });
    });
    if (this.parts.length === 0)
      throw new InputError("CrowdView: `mesh` holds no mesh. Pass a three.js Mesh, or a group with one in it.");
  }

  show({ count, values }: Poses): void {
    if ((this.copies[0]?.instanceMatrix.count ?? -1) < count) this.makeRoom(2 * count + 16);
    for (let i = 0; i < count; i++) {
      const at = POSE.width * i;
      this.placed.makeRotationY(values[at + POSE.heading] + Math.PI / 2);
      this.placed.setPosition(values[at + POSE.x], 0, -values[at + POSE.y]);
      if (this.isTinted) this.color.setHex(values[at + POSE.color]);
      for (let part = 0; part < this.parts.length; part++) {
        this.copies[part].setMatrixAt(i, this.combined.multiplyMatrices(this.placed, this.parts[part].within));
        if (this.isTinted) this.copies[part].setColorAt(i, this.color);
      }
    }
    for (const copies of this.copies) {
      copies.count = count;
      copies.instanceMatrix.needsUpdate = true;
      if (copies.instanceColor) copies.instanceColor.needsUpdate = true;
    }
  }

  /** The model's geometries and materials are the user's to free. */
  override dispose(): void {
    for (const copies of this.copies.splice(0)) copies.removeFromParent().dispose();
  }

  private makeRoom(capacity: number): void {
    this.dispose();
    this.copies = this.parts.map(({ mesh: { geometry, material, castShadow, receiveShadow } }) => {
      const copies = new InstancedMesh(geometry, material, capacity);
      copies.instanceMatrix.setUsage(DynamicDrawUsage);
      return Object.assign(copies, { castShadow, receiveShadow, frustumCulled: false });
    });
    this.add(...this.copies);
  }
}
