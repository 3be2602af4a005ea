import { type Ray, Raycaster, Vector2, WebGLRenderer } from "three";
import type { Scene } from "../../index.ts";
import type { Picture } from "../worker/protocol.ts";
import { Cameras, type View } from "./cameras.ts";
import { COLORS } from "./palette.ts";
import { Pane } from "./pane.ts";

/** What lies under the pointer. */
export interface Aim {
  side: number;
  pane: Pane;
  ray: Ray;
}

/** The picture: one pane, or two that share a camera. It knows nothing of panels or playback. */
export class Stage {
  readonly canvas: HTMLCanvasElement;
  readonly cameras: Cameras;
  panes: Pane[] = [];
  private readonly element: HTMLElement;
  private readonly renderer: WebGLRenderer;
  private readonly allPanes = [new Pane(), new Pane()];
  /** Of one pane, in CSS pixels. */
  private size = { width: 1, height: 1 };
  private isStacked = false;
  private isStale = true;
  private blend = 1;
  private floorSize = "";

  constructor(element: HTMLElement) {
    this.element = element;
    try {
      this.renderer = new WebGLRenderer({ antialias: true });
    } catch (cause) {
      throw new Error("The viewer needs WebGL 2, which this browser has switched off or lacks.", { cause });
    }
    this.renderer.setClearColor(COLORS.sky);
    this.renderer.setScissorTest(true);
    this.canvas = this.renderer.domElement;
    this.cameras = new Cameras(this.canvas, () => this.redraw());
    this.canvas.addEventListener("webglcontextrestored", () => this.redraw());
    element.append(this.canvas);
    new ResizeObserver(() => this.resize()).observe(element);
  }

  /** The view stays where it is if the floors are as large as before. */
  setScenes(scenes: readonly Scene[], isEdited: boolean): void {
    const panes = this.allPanes.slice(0, scenes.length);
    for (const [side, pane] of panes.entries()) pane.setScene(scenes[side], isEdited);
    if (panes.length !== this.panes.length) {
      this.panes = panes;
      for (const { element } of this.allPanes) element.remove();
      this.element.append(...panes.map(({ element }) => element));
      this.resize();
    }
    const size = JSON.stringify(panes.map(({ floor }) => [floor?.bounds, floor?.origin]));
    if (size !== this.floorSize) this.fit();
    this.floorSize = size;
    this.redraw();
  }

  show(pictures: readonly Picture[]): void {
    for (const [side, picture] of pictures.entries()) this.panes[side]?.show(picture);
    this.redraw();
  }

  setView(view: View): void {
    this.cameras.setView(view);
    this.redraw();
  }

  fit(): void {
    for (const pane of this.panes) pane.centre();
    const largest = (key: "right" | "top"): number =>
      Math.max(1, ...this.panes.map(({ floor }) => floor?.bounds[key] ?? 0));
    this.cameras.fit({ width: largest("right"), depth: largest("top") });
    this.redraw();
  }

  redraw(): void {
    this.isStale = true;
  }

  /** Draws, unless the picture would be the same. Without `blend` it draws in any case. */
  draw(blend?: number): void {
    if (blend === this.blend && !this.isStale) return;
    const { cameras, renderer, panes } = this;
    const { width, height } = this.size;
    this.blend = blend ?? this.blend;
    const focus = panes.map((pane) => pane.focusAt(this.blend)).find(Boolean);
    if (focus && cameras.view === "follow") cameras.follow(focus);
    cameras.update();
    this.isStale = false;
    for (const [side, { crowd, space, labels, floor }] of panes.entries()) {
      const corner = this.isStacked ? [0, (panes.length - 1 - side) * height] : [side * width, 0];
      renderer.setViewport(corner[0], corner[1], width, height);
      renderer.setScissor(corner[0], corner[1], width, height);
      crowd.detail = cameras.view === "top" ? "discs" : "auto";
      crowd.setBlend(this.blend);
      renderer.render(space, cameras.camera);
      // The crowd learns how near the camera is only by being drawn.
      if (crowd.setBlend(this.blend)) renderer.render(space, cameras.camera);
      if (floor) labels.place(floor, cameras.camera, width, height);
    }
  }

  aimOf({ clientX, clientY }: { clientX: number; clientY: number }): Aim {
    const { left, top } = this.canvas.getBoundingClientRect();
    const [x, y] = [(clientX - left) / this.size.width, (clientY - top) / this.size.height];
    const side = Math.max(0, Math.min(this.panes.length - 1, Math.floor(this.isStacked ? y : x)));
    const within = new Vector2(2 * (x - (this.isStacked ? 0 : side)) - 1, 1 - 2 * (y - (this.isStacked ? side : 0)));
    const caster = new Raycaster();
    caster.setFromCamera(within, this.cameras.camera);
    return { side, pane: this.panes[side], ray: caster.ray };
  }

  private resize(): void {
    const [width, height] = [this.element.clientWidth || 1, this.element.clientHeight || 1];
    const count = Math.max(1, this.panes.length);
    this.isStacked = 1.2 * height > width;
    this.size = this.isStacked ? { width, height: height / count } : { width: width / count, height };
    this.element.classList.toggle("stacked", this.isStacked);
    this.renderer.setPixelRatio(Math.min(2, devicePixelRatio));
    this.renderer.setSize(width, height);
    this.cameras.resize(this.size.width, this.size.height, count === 1);
    this.draw();
  }
}
