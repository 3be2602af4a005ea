import {
  type BufferGeometry,
  type Camera,
  DynamicDrawUsage,
  Group,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  type Material,
  Matrix4,
  Mesh,
  type Object3D,
  PlaneGeometry,
  Vector3,
  Vector4,
  type WebGLRenderer,
} from "three";
import { InputError, show } from "../engine/errors.ts";
import type { Frame } from "../simulation/frame.ts";
import type { Simulation } from "../simulation/simulation.ts";
import { type DiscUniforms, discMaterial } from "./discs.ts";
import { OwnBodies } from "./own-bodies.ts";
import { personGeometry, personMaterial } from "./people.ts";
import { POSE, Poser, type Poses } from "./poses.ts";

/** The options of a `CrowdView`. */
export interface CrowdViewOptions {
  /**
   * A model to draw for each agent: in metres, with its feet at the origin, facing +z. Default: built-in walking
   * figures.
   */
  mesh?: Object3D;
  /**
   * Gives the colour of the agent at an index of the frame, as 0xRRGGBB. By default the built-in figures have their
   * crowd's or faction's colour, and a `mesh` is not tinted.
   */
  color?: (frame: Readonly<Frame>, index: number) => number;
  /**
   * Whether agents are drawn as bodies or as flat discs. The default, "auto", takes discs when they are far or many.
   */
  detail?: "auto" | "bodies" | "discs";
}

/** Bodies are drawn for no more agents than this, and only while a metre at the nearest covers so many pixels. */
const MOST_BODIES = 6000;
const LEAST_PIXELS = 9;

type Instances = Mesh<InstancedBufferGeometry, Material>;

/**
 * A three.js group that draws a simulation's agents with instancing. The scene's `[x, y]` is drawn at (x, 0, −y).
 *
 * @example
 * const crowd = new CrowdView();
 * scene.add(crowd);
 * // In each frame:
 * sim.advance(secondsSinceLastFrame);
 * crowd.update(sim);
 */
export class CrowdView extends Group {
  /** Whether agents are drawn as "bodies", as flat "discs", or with "auto" as discs when they are far or many. */
  detail: NonNullable<CrowdViewOptions["detail"]>;
  private readonly color: CrowdViewOptions["color"];
  private readonly poser = new Poser();
  private readonly uniforms: DiscUniforms = {
    blend: { value: 1 },
    isShadow: { value: 1 },
    viewHeight: { value: 1000 },
  };
  /** It stands at the world's origin, so that the numbers in it are small. */
  private readonly local = new Group();
  private readonly discs = instancesOf(new PlaneGeometry(2, 2).rotateX(-Math.PI / 2), discMaterial(this.uniforms));
  private readonly bodies: Instances | OwnBodies;
  private rows: InstancedInterleavedBuffer | undefined;
  private poses: Poses | undefined;
  private isNear = true;
  private readonly eye = new Vector3();
  private readonly toLocal = new Matrix4();
  private readonly viewport = new Vector4();

  /**
   * Makes a view that is empty until the first `update`.
   *
   * @throws InputError if `detail` is unknown, or `mesh` holds no mesh.
   */
  constructor({ mesh, color, detail = "auto" }: CrowdViewOptions = {}) {
    super();
    if (!["auto", "bodies", "discs"].includes(detail))
      throw new InputError(`CrowdView: detail is "auto", "bodies" or "discs", not ${show(detail)}.`);
    this.detail = detail;
    this.color = color;
    this.bodies =
      mesh === undefined
        ? instancesOf(personGeometry(), personMaterial(this.uniforms.blend))
        : new OwnBodies(mesh, color !== undefined);
    this.discs.onBeforeRender = (renderer, _, camera) => this.notice(renderer, camera);
    this.add(this.local.add(this.bodies, this.discs));
  }

  /**
   * Moves the figures to where the simulation's agents are. Call it in each frame, after `sim.advance`. `blend` runs
   * from 0, the start of the last step, to 1, its end, and is `sim.blend` by default. After `sim.step`, pass 1.
   */
  update(sim: Simulation, blend?: number): void {
    if (typeof sim?.frame !== "function")
      throw new InputError("CrowdView.update: expected a simulation. Pass what `await createSimulation` gave.");
    const { origin } = sim.world;
    this.local.position.set(origin.x, 0, -origin.y);
    this.show(this.poser.pack(sim, blend ?? sim.blend, this.color));
  }

  /** Frees the view's buffers and materials on the graphics card, but not those of a `mesh` that it was given. */
  override dispose(): void {
    if (this.bodies instanceof OwnBodies) this.bodies.dispose();
    for (const { geometry, material } of this.instances()) for (const each of [geometry, material]) each.dispose();
  }

  /** @internal */
  show(poses: Poses): void {
    const length = POSE.width * poses.count;
    const rows = this.rows && this.rows.array.length >= length ? this.rows : this.makeRoom(2 * poses.count + 16);
    rows.set(poses.values.subarray(0, length), 0);
    rows.clearUpdateRanges();
    rows.addUpdateRange(0, Math.max(1, length));
    rows.needsUpdate = true;
    this.poses = poses;
    for (const { geometry } of this.instances()) geometry.instanceCount = poses.count;
    this.setBlend(1);
    if (this.bodies instanceof OwnBodies && this.bodies.visible) this.bodies.show(poses);
  }

  /** @internal How far to draw from the poses' first moment to their second. Returns whether the detail changed. */
  setBlend(blend: number): boolean {
    const wasDetailed = this.bodies.visible;
    const isFew = (this.poses?.count ?? 0) <= MOST_BODIES;
    this.bodies.visible = this.detail === "auto" ? this.isNear && isFew : this.detail === "bodies";
    this.uniforms.isShadow.value = Number(this.bodies.visible);
    this.uniforms.blend.value = blend;
    return this.bodies.visible !== wasDetailed;
  }

  private instances(): Instances[] {
    return this.bodies instanceof OwnBodies ? [this.discs] : [this.discs, this.bodies];
  }

  private makeRoom(capacity: number): InstancedInterleavedBuffer {
    const rows = new InstancedInterleavedBuffer(new Float32Array(POSE.width * capacity), POSE.width);
    for (const { geometry } of this.instances()) {
      geometry.dispose();
      for (const [index, name] of ["place", "motion", "looks"].entries())
        geometry.setAttribute(name, new InterleavedBufferAttribute(rows, 4, 4 * index));
    }
    this.rows = rows.setUsage(DynamicDrawUsage);
    return rows;
  }

  /** Measures how large the nearest agent can be in this picture, for the next. */
  private notice(renderer: WebGLRenderer, { matrixWorld, projectionMatrix: { elements } }: Camera): void {
    if (!this.poses || this.poses.count === 0) return;
    const [left, bottom, right, top] = this.poses.bounds;
    const { x, y, z } = this.eye
      .setFromMatrixPosition(matrixWorld)
      .applyMatrix4(this.toLocal.copy(this.local.matrixWorld).invert());
    const distance = Math.hypot(Math.max(0, left - x, x - right), y, Math.max(0, bottom + z, -z - top));
    const isPerspective = elements[15] === 0;
    const height = renderer.getCurrentViewport(this.viewport).w;
    const size = isPerspective ? 1 / distance : this.local.matrixWorld.getMaxScaleOnAxis();
    this.isNear = (elements[5] * height * size) / 2 / renderer.getPixelRatio() >= LEAST_PIXELS;
    this.uniforms.viewHeight.value = height;
  }
}

function instancesOf(shape: BufferGeometry, material: Material): Instances {
  const geometry = new InstancedBufferGeometry().copy(shape as InstancedBufferGeometry);
  geometry.instanceCount = 0;
  return Object.assign(new Mesh(geometry, material), { frustumCulled: false });
}
