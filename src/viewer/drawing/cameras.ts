import { MOUSE, OrthographicCamera, PerspectiveCamera, TOUCH, Vector3 } from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { SHADOWS } from "./solids.ts";

export const VIEWS = ["orbit", "top", "follow"] as const;
export type View = (typeof VIEWS)[number];

/** The floor takes this share of the picture when it is fitted. */
const FILL = 0.88;
/** From the floor's middle toward the orbiting camera. A tall picture looks along the floor. */
const FROM_FRONT = new Vector3(0.12, 0.9, 0.8).normalize();
const FROM_END = new Vector3(0.7, 1, 0.1).normalize();
/** In metres. */
const FOLLOWING_DISTANCE = 12;
const HEAD_HEIGHT = 1.8;

/** The top-down camera, and the one that orbits or follows. Both start out fitted to a floor round zero. */
export class Cameras {
  view: View = "orbit";
  /** Until the user moves the view, it follows the size of the window. */
  private isFitted = true;
  /** One unit is a CSS pixel, so `zoom` is pixels a metre. */
  private readonly top = new OrthographicCamera(0, 0, 0, 0, 1, 200);
  private readonly eye = new PerspectiveCamera(35);
  private readonly panning: OrbitControls;
  private readonly orbiting: OrbitControls;
  private floor = { width: 1, depth: 1 };
  private picture = { width: 1, height: 1 };

  constructor(surface: HTMLElement, onMove: () => void) {
    this.top.up.set(0, 0, -1);
    this.eye.layers.enable(SHADOWS);
    this.panning = Object.assign(new OrbitControls(this.top, surface), {
      enableRotate: false,
      minZoom: 0.01,
      maxZoom: 2000,
      mouseButtons: { LEFT: MOUSE.PAN, MIDDLE: MOUSE.PAN, RIGHT: MOUSE.PAN },
      touches: { ONE: TOUCH.PAN, TWO: TOUCH.DOLLY_PAN },
    });
    this.orbiting = Object.assign(new OrbitControls(this.eye, surface), {
      screenSpacePanning: false,
      maxPolarAngle: 1.5,
      minDistance: 2,
      maxDistance: 50_000,
    });
    for (const controls of [this.panning, this.orbiting]) {
      controls.addEventListener("change", () => {
        this.isFitted = false;
        onMove();
      });
    }
    this.setView("orbit");
  }

  get camera(): OrthographicCamera | PerspectiveCamera {
    return this.view === "top" ? this.top : this.eye;
  }

  /** In the middle of the picture. */
  get metresPerPixel(): number {
    return this.view === "top" ? 1 / this.top.zoom : (0.63 * this.orbiting.getDistance()) / this.picture.height;
  }

  /** The direction on the floor that is up in the picture, in radians anticlockwise from x. */
  get bearing(): number {
    return Math.PI / 2 + (this.view === "top" ? 0 : this.orbiting.getAzimuthalAngle());
  }

  setView(view: View): void {
    const leavesAgent = this.view === "follow" && view !== "follow";
    this.view = view;
    this.panning.enabled = view === "top";
    this.orbiting.enabled = view !== "top";
    if (leavesAgent) this.fit();
    if (view === "follow")
      this.eye.position.sub(this.orbiting.target).setLength(FOLLOWING_DISTANCE).add(this.orbiting.target);
  }

  /** Each of several panes is `width` by `height`. Zooming to the pointer works only with one. */
  resize(width: number, height: number, isAlone: boolean): void {
    this.picture = { width, height };
    Object.assign(this.top, { left: -width / 2, right: width / 2, top: height / 2, bottom: -height / 2 });
    this.eye.aspect = width / height;
    this.panning.zoomToCursor = this.orbiting.zoomToCursor = isAlone;
    if (this.isFitted && this.view !== "follow") this.fit();
  }

  fit(floor = this.floor): void {
    const { top, eye, picture } = this;
    this.floor = floor;
    top.zoom = FILL * Math.min(picture.width / floor.width, picture.height / floor.depth);
    top.position.set(0, 100, 0);
    const direction = 1.1 * picture.height > picture.width && floor.width > 1.3 * floor.depth ? FROM_END : FROM_FRONT;
    const corners = Array.from(
      { length: 8 },
      (_, i) =>
        new Vector3(((i & 1) - 0.5) * floor.width, ((i >> 1) & 1) * HEAD_HEIGHT, ((i >> 2) - 0.5) * floor.depth),
    );
    for (const controls of [this.panning, this.orbiting]) controls.target.set(0, 0, 0);
    eye.position.copy(direction).multiplyScalar(3 * Math.max(floor.width, floor.depth));
    // The near corners look larger, so distance and aim are found by trying.
    for (let attempt = 0; attempt < 12; attempt++) {
      this.update();
      const seen = corners.map((corner) => corner.clone().project(eye));
      const [xs, ys] = [seen.map(({ x }) => x), seen.map(({ y }) => y)];
      const size = Math.max(...xs.map(Math.abs), (Math.max(...ys) - Math.min(...ys)) / 2) / (FILL + 0.04);
      const distance = this.orbiting.getDistance();
      const lift = (0.15 * distance * (Math.max(...ys) + Math.min(...ys))) / 2;
      this.orbiting.target.addScaledVector(direction.clone().setY(0).normalize(), -2 * lift);
      eye.position.copy(this.orbiting.target).addScaledVector(direction, distance * (0.4 + 0.6 * size));
    }
    this.update();
    this.isFitted = true;
    if (this.view === "follow") this.setView("follow");
  }

  /** Moves the following camera along with a point. */
  follow(point: Vector3): void {
    const shift = point.setY(1).sub(this.orbiting.target);
    this.orbiting.target.add(shift);
    this.eye.position.add(shift);
  }

  /** Call it before a picture. */
  update(): void {
    const { eye, top, floor } = this;
    for (const controls of [this.panning, this.orbiting]) controls.update();
    const distance = this.orbiting.getDistance();
    eye.near = distance / 20;
    eye.far = 4 * distance + 2 * Math.hypot(floor.width, floor.depth);
    for (const camera of [eye, top]) {
      camera.updateProjectionMatrix();
      camera.updateMatrixWorld();
    }
  }
}
