import { BufferGeometry, Color, Float32BufferAttribute, Group, LineBasicMaterial, LineSegments, Mesh } from "three";
import type { Pen, Simulation } from "../../index.ts";
import { flatMaterial, onLayer } from "./flat.ts";

const CIRCLE_SIDES = 24;

/** Coloured corners, gathered for one picture. */
class Corners {
  private positions: number[] = [];
  private colors: number[] = [];
  private readonly ink = new Color();

  add(color: number, ...points: [x: number, y: number][]): void {
    const { r, g, b } = this.ink.set(color);
    for (const [x, y] of points) {
      this.positions.push(x, y, 0);
      this.colors.push(r, g, b);
    }
  }

  moveTo(object: Mesh | LineSegments): void {
    object.visible = this.positions.length > 0;
    if (!object.visible) return;
    object.geometry.dispose();
    object.geometry = new BufferGeometry()
      .setAttribute("position", new Float32BufferAttribute(this.positions, 3))
      .setAttribute("color", new Float32BufferAttribute(this.colors, 3));
    this.positions = [];
    this.colors = [];
  }
}

/** What the systems draw. */
export class Overlay extends Group implements Pen {
  private readonly lines = new LineSegments(
    new BufferGeometry(),
    new LineBasicMaterial({ vertexColors: true, transparent: true, depthTest: false }),
  );
  private readonly squares = new Mesh(
    new BufferGeometry(),
    Object.assign(flatMaterial(0xffffff, 0.7), { vertexColors: true }),
  );
  private readonly lineEnds = new Corners();
  private readonly triangles = new Corners();

  constructor() {
    super();
    this.add(onLayer(this.squares, "area"), onLayer(this.lines, "overlay"));
  }

  show(sim: Simulation): void {
    sim.draw(this);
    this.lineEnds.moveTo(this.lines);
    this.triangles.moveTo(this.squares);
  }

  line(x0: number, y0: number, x1: number, y1: number, color = 0xffffff): void {
    this.lineEnds.add(color, [x0, y0], [x1, y1]);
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

  square(left: number, bottom: number, side: number, color = 0xffffff): void {
    const [right, top] = [left + side, bottom + side];
    this.triangles.add(color, [left, bottom], [right, bottom], [right, top], [left, bottom], [right, top], [left, top]);
  }
}
