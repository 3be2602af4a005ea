import type { Point, Scene } from "../../index.ts";
import {
  circleThrough,
  cornersOf,
  type Geometry,
  isEmpty,
  outlineOf,
  rectBetween,
  regionOf,
  shifted,
  withCorner,
} from "./geometry.ts";
import { added, geometryOf, type Item, removed, withGeometry } from "./items.ts";
import { apart, itemAt, snapped } from "./picking.ts";

export const EDIT_TOOLS = ["select", "wall", "obstacle", "pillar", "target", "crowd", "line", "door"] as const;
export type EditTool = (typeof EDIT_TOOLS)[number];

const MOST_UNDO = 200;

/** A gesture in hand, in the scene's coordinates. */
export interface Drag {
  move(point: Point): void;
  end(): void;
  cancel(): void;
}

export interface EditorListener {
  onScene(scene: Scene): void;
  /** The selection, or what is being dragged, has changed. */
  onOutline(): void;
}

/** A scene under the pen, with its undo. */
export class Editor {
  scene: Scene;
  selected: Item | undefined;
  tool: EditTool = "wall";
  /** In metres; 0 for no snapping. */
  grid = 0.5;
  /** What is being dragged. */
  preview: Geometry | undefined;
  private readonly past: Scene[] = [];
  private readonly future: Scene[] = [];
  private readonly listener: EditorListener;

  constructor(scene: Scene, listener: EditorListener) {
    this.scene = scene;
    this.listener = listener;
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Polylines to highlight, with a handle of this half side at each corner. */
  outlines(handle: number): Point[][] {
    const geometry = this.preview ?? (this.selected && geometryOf(this.scene, this.selected));
    if (!geometry) return [];
    const handles = cornersOf(geometry).map(([x, y]) =>
      rectBetween([x - handle, y - handle], [x + handle, y + handle]),
    );
    return [geometry, ...handles].map(outlineOf);
  }

  commit(scene: Scene, selected: Item | undefined): void {
    this.past.push(this.scene);
    if (this.past.length > MOST_UNDO) this.past.shift();
    this.future.length = 0;
    this.become(scene, selected);
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  removeSelected(): void {
    if (this.selected && this.selected.kind !== "floor") this.commit(removed(this.scene, this.selected), undefined);
  }

  /** `reach` is how near, in metres, counts as on something. With nothing to drag, the gesture is the camera's. */
  grab(point: Point, reach: number): Drag | undefined {
    const snap = (to: Point): Point => snapped(this.scene, to, this.grid, reach);
    const { tool } = this;
    if (tool === "select") return this.grabItem(point, reach, snap);
    const start = snap(point);
    const shapeTo = (end: Point): Geometry =>
      tool === "pillar"
        ? circleThrough(start, end)
        : ["wall", "line", "door"].includes(tool)
          ? [start, end]
          : rectBetween(start, end);
    return this.dragging(
      (to) => shapeTo(snap(to)),
      (geometry) => {
        const area = "length" in geometry ? 0 : regionOf(geometry).area;
        const { scene, item } = added(this.scene, tool === "pillar" ? "obstacle" : tool, geometry, area);
        this.commit(scene, item);
      },
    );
  }

  private grabItem(point: Point, reach: number, snap: (point: Point) => Point): Drag | undefined {
    const cornerOf = (item: Item | undefined): number =>
      cornersOf((item && geometryOf(this.scene, item)) ?? []).findIndex((corner) => apart(corner, point) < reach);
    if (cornerOf(this.selected) < 0) this.selected = itemAt(this.scene, point, reach);
    const item = this.selected;
    this.listener.onOutline();
    const corner = cornerOf(item);
    if (!item || (item.kind === "floor" && corner < 0)) return undefined;
    const geometry = geometryOf(this.scene, item) as Geometry;
    const step = this.grid || 0.01;
    const along = (to: Point, axis: number): number => Math.round((to[axis] - point[axis]) / step) * step;
    return this.dragging(
      (to) => (corner >= 0 ? withCorner(geometry, corner, snap(to)) : shifted(geometry, along(to, 0), along(to, 1))),
      (changed) => {
        if (JSON.stringify(changed) !== JSON.stringify(geometry))
          this.commit(withGeometry(this.scene, item, changed), item);
      },
    );
  }

  private dragging(shapeAt: (point: Point) => Geometry, finish: (geometry: Geometry) => void): Drag {
    const show = (preview: Geometry | undefined): void => {
      this.preview = preview;
      this.listener.onOutline();
    };
    return {
      move: (point) => show(shapeAt(point)),
      cancel: () => show(undefined),
      end: () => {
        const { preview } = this;
        show(undefined);
        if (preview && !isEmpty(preview)) finish(preview);
      },
    };
  }

  private travel(from: Scene[], to: Scene[]): void {
    const scene = from.pop();
    if (!scene) return;
    to.push(this.scene);
    this.become(scene, undefined);
  }

  private become(scene: Scene, selected: Item | undefined): void {
    this.scene = scene;
    this.selected = selected;
    this.listener.onScene(scene);
    this.listener.onOutline();
  }
}
