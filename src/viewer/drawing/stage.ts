import { Group, MOUSE, OrthographicCamera, Scene, TOUCH, WebGLRenderer } from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { CSS2DRenderer } from "three/addons/renderers/CSS2DRenderer.js";
import type { Region, Simulation } from "../../index.ts";
import { CrowdView } from "./crowd-view.ts";
import { discard } from "./flat.ts";
import { createFloorView } from "./floor-view.ts";
import { Overlay } from "./overlay.ts";

/** The floor takes this share of the picture when it is fitted. */
const FILL = 0.88;

/** The picture: a simulation from above, with pan and zoom. It knows nothing of panels or playback. */
export class Stage {
  private readonly element: HTMLElement;
  private readonly renderer: WebGLRenderer;
  private readonly labels = new CSS2DRenderer();
  private readonly scene = new Scene();
  /** One unit is a CSS pixel, so `zoom` is pixels a metre. */
  private readonly camera = new OrthographicCamera();
  private readonly controls: OrbitControls;
  private shown: { sim: Simulation; group: Group; crowd: CrowdView; overlay: Overlay } | undefined;
  private bounds: Region["bounds"] | undefined;
  /** Until the user moves the view, it follows the size of the window. */
  private fitted = true;

  constructor(element: HTMLElement) {
    this.element = element;
    try {
      this.renderer = new WebGLRenderer({ antialias: true, alpha: true });
    } catch (cause) {
      throw new Error("The viewer needs WebGL 2, which this browser has switched off or lacks.", { cause });
    }
    this.labels.domElement.className = "labels";
    element.prepend(this.renderer.domElement, this.labels.domElement);
    this.controls = new OrbitControls(this.camera, this.renderer.domElement);
    this.controls.enableRotate = false;
    this.controls.zoomToCursor = true;
    this.controls.minZoom = 0.01;
    this.controls.maxZoom = 2000;
    this.controls.mouseButtons = { LEFT: MOUSE.PAN, MIDDLE: MOUSE.PAN, RIGHT: MOUSE.PAN };
    this.controls.touches = { ONE: TOUCH.PAN, TWO: TOUCH.DOLLY_PAN };
    this.controls.addEventListener("start", () => {
      this.fitted = false;
    });
    new ResizeObserver(() => this.resize()).observe(element);
  }

  /** The view stays where it is if the floor is the same as before. */
  open(sim: Simulation): void {
    if (this.shown) discard(this.shown.group);
    const [crowd, overlay] = [new CrowdView(sim.world.origin), new Overlay()];
    this.shown = { sim, crowd, overlay, group: new Group().add(createFloorView(sim), crowd, overlay) };
    this.scene.add(this.shown.group);
    const { bounds } = sim.world.floor.outline;
    const isSame = bounds.right === this.bounds?.right && bounds.top === this.bounds.top;
    this.bounds = bounds;
    if (!isSame) this.fit();
  }

  fit(): void {
    this.fitted = true;
    if (!this.bounds) return;
    const { right, top } = this.bounds;
    this.camera.zoom = FILL * Math.min(this.element.clientWidth / right, this.element.clientHeight / top) || 1;
    this.camera.position.set(right / 2, top / 2, 10);
    this.camera.updateProjectionMatrix();
    this.controls.target.set(right / 2, top / 2, 0);
    this.controls.update();
  }

  /** `blend` is how far through the last step to draw. */
  draw(blend: number): void {
    if (!this.shown) return;
    const { sim, crowd, overlay } = this.shown;
    crowd.show(sim.frame(blend), sim.world.factions.length - 1);
    overlay.show(sim);
    this.renderer.render(this.scene, this.camera);
    this.labels.render(this.scene, this.camera);
  }

  private resize(): void {
    const { clientWidth: width, clientHeight: height } = this.element;
    this.renderer.setPixelRatio(devicePixelRatio);
    this.renderer.setSize(width, height);
    this.labels.setSize(width, height);
    Object.assign(this.camera, { left: -width / 2, right: width / 2, top: height / 2, bottom: -height / 2 });
    this.camera.updateProjectionMatrix();
    if (this.fitted) this.fit();
  }
}
