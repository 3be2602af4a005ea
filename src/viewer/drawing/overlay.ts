import { BufferGeometry, Color, Float32BufferAttribute, LineBasicMaterial, LineSegments } from "three";
import type { Pen, Simulation } from "../../index.ts";
import { onLayer } from "./flat.ts";

const CIRCLE_SIDES = 24;

/** What the systems draw. */
export class Overlay extends LineSegments implements Pen {
  private positions: number[] = [];
  private colors: number[] = [];
  private readonly ink = new Color();

  constructor() {
    super(new BufferGeometry(), new LineBasicMaterial({ vertexColors: true, transparent: true, depthTest: false }));
    onLayer(this, "overlay");
  }

  show(sim: Simulation): void {
    this.positions = [];
    this.colors = [];
    sim.draw(this);
    this.visible = this.positions.length > 0;
    if (!this.visible) return;
    this.geometry.dispose();
    this.geometry = new BufferGeometry()
      .setAttribute("position", new Float32BufferAttribute(this.positions, 3))
      .setAttribute("color", new Float32BufferAttribute(this.colors, 3));
  }

  line(x0: number, y0: number, x1: number, y1: number, color = 0xffffff): void {
    const { r, g, b } = this.ink.set(color);
    this.positions.push(x0, y0, 0, x1, y1, 0);
    this.colors.push(r, g, b, r, g, b);
  }

  circle(x: number, y: number, radius: number, color?: number): void {
    for (let side = 0; side < CIRCLE_SIDES; side++) {
      const from = (2 * Math.PI * side) / CIRCLE_SIDES;
      const to = (2 * Math.PI * (side + 1)) / CIRCLE_SIDES;
      this.line(
        x + radius * Math.cos(from),
        y + radius * Math.sin(from),
        x + radius * Math.cos(to),
        y + radius * Math.sin(to),
        color,
      );
    }
  }
}
