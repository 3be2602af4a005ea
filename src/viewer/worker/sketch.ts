import type { Pen } from "../../index.ts";
import type { Drawing } from "./protocol.ts";

const CIRCLE_SIDES = 20;
const WHITE = 0xffffff;
/** Whatever is drawn beyond so many numbers in a list is left out. */
const MOST_NUMBERS = 3_000_000;

/** A pen that gathers coloured corners for the page. */
export class Sketch implements Pen {
  private readonly lines: number[] = [];
  private readonly under: number[] = [];
  private readonly over: number[] = [];

  line(x0: number, y0: number, x1: number, y1: number, color = WHITE): void {
    add(this.lines, color, x0, y0, x1, y1);
  }

  circle(x: number, y: number, radius: number, color?: number): void {
    for (let side = 0; side < CIRCLE_SIDES; side++) {
      const [from, to] = [(2 * Math.PI * side) / CIRCLE_SIDES, (2 * Math.PI * (side + 1)) / CIRCLE_SIDES];
      this.line(
        x + radius * Math.cos(from),
        y + radius * Math.sin(from),
        x + radius * Math.cos(to),
        y + radius * Math.sin(to),
        color,
      );
    }
  }

  square(left: number, bottom: number, side: number, color = WHITE): void {
    const [right, top] = [left + side, bottom + side];
    add(this.under, color, left, bottom, right, bottom, right, top, left, bottom, right, top, left, top);
  }

  /** A bar over everything, from (x, y) by (dx, dy). With a `head` of so many widths it is an arrow. */
  bar(x: number, y: number, dx: number, dy: number, width: number, color: number, head = 0): void {
    const length = Math.hypot(dx, dy) || 1;
    const [ax, ay] = [(-dy / length) * width * 0.5, (dx / length) * width * 0.5];
    const shaft = Math.max(0, 1 - (head * width) / length);
    const [nx, ny] = [x + shaft * dx, y + shaft * dy];
    add(
      this.over,
      color,
      x + ax,
      y + ay,
      x - ax,
      y - ay,
      nx - ax,
      ny - ay,
      x + ax,
      y + ay,
      nx - ax,
      ny - ay,
      nx + ax,
      ny + ay,
    );
    if (head > 0) add(this.over, color, nx + head * ax, ny + head * ay, nx - head * ax, ny - head * ay, x + dx, y + dy);
  }

  finish(): Drawing {
    return {
      lines: new Float32Array(this.lines),
      under: new Float32Array(this.under),
      over: new Float32Array(this.over),
    };
  }
}

function add(list: number[], color: number, ...coordinates: number[]): void {
  if (list.length > MOST_NUMBERS) return;
  for (let i = 0; i < coordinates.length; i += 2)
    list.push(
      coordinates[i],
      coordinates[i + 1],
      ((color >> 16) & 255) / 255,
      ((color >> 8) & 255) / 255,
      (color & 255) / 255,
    );
}
