import type { Region } from "../../geometry/region.ts";
import type { Point } from "../../geometry/segments.ts";
import type { Simulation } from "../../simulation/simulation.ts";
import type { Pen } from "../../world/system.ts";
import { colorIndex, cssColor, seriesColor } from "./colors.ts";

/** The floor's longer side, in the units of a picture. Whole units keep the markup short. */
const SIZE = 1000;
const INK = 0x333333;
/** In those units: the smallest disc that can still be seen. */
const LEAST_DIAMETER = 6;

/** A simulation from above at one moment: SVG markup for a box of this size. */
export interface Picture {
  time: number;
  width: number;
  height: number;
  markup: string;
}

/** Gathers what is drawn into one path for each style, in the order in which the styles are first used. */
class SvgPen implements Pen {
  /** Filled squares, which lie under everything but the floor. */
  readonly under = new Map<string, string[]>();
  readonly over = new Map<string, string[]>();
  readonly scale: number;
  private readonly top: number;
  private lineEnd = "";

  constructor({ right, top }: Region["bounds"]) {
    this.scale = SIZE / Math.max(right, top);
    this.top = top;
  }

  at(x: number, y: number): string {
    return `${Math.round(x * this.scale)} ${Math.round((this.top - y) * this.scale)}`;
  }

  through(points: readonly Point[]): string {
    return `M${points.map((point) => this.at(...point)).join(" ")}`;
  }

  outline({ rings }: Region): string {
    return rings.map((ring) => `${this.through(ring)}z`).join("");
  }

  line(x0: number, y0: number, x1: number, y1: number, color = INK): void {
    const goesOn = this.lineEnd === `${color} ${this.at(x0, y0)}`;
    add(this.over, strokeOf(color, 3.5), goesOn ? ` ${this.at(x1, y1)}` : `M${this.at(x0, y0)} ${this.at(x1, y1)}`);
    this.lineEnd = `${color} ${this.at(x1, y1)}`;
  }

  circle(x: number, y: number, radius: number, color = INK): void {
    const size = Math.max(LEAST_DIAMETER, Math.round(radius * this.scale));
    add(this.over, strokeOf(color, 4), `M${this.at(x, y)}m${-size} 0a${size} ${size} 0 1 0 0-.01`);
    this.lineEnd = "";
  }

  square(left: number, bottom: number, side: number, color = INK): void {
    const [right, top] = [left + side, bottom + side];
    add(
      this.under,
      `fill="${cssColor(color)}"`,
      `M${this.at(left, bottom)} ${this.at(right, bottom)} ${this.at(right, top)} ${this.at(left, top)}z`,
    );
  }
}

const strokeOf = (color: number, width: number): string => `stroke="${cssColor(color)}" stroke-width="${width}"`;

function add(paths: Map<string, string[]>, style: string, piece: string): void {
  const pieces = paths.get(style) ?? [];
  paths.set(style, pieces);
  pieces.push(piece);
}

export function pictureOf(sim: Simulation): Picture {
  const { floor, targets, origin, factions } = sim.world;
  const pen = new SvgPen(floor.outline.bounds);
  add(pen.under, 'fill="#f5f6f8"', pen.outline(floor.outline));
  for (const { area } of targets) add(pen.under, 'fill="#cdeee1"', pen.outline(area));
  for (const obstacle of floor.obstacles) add(pen.over, 'fill="#b4bbc7"', pen.outline(obstacle));
  for (const wall of [pen.outline(floor.outline), ...floor.polylines.map((polyline) => pen.through(polyline))])
    add(pen.over, strokeOf(0x4a5568, 4), wall);

  // A disc is a stroke of no length with round ends.
  const frame = sim.frame();
  for (let i = 0; i < frame.count; i++) {
    const diameter = Math.max(LEAST_DIAMETER, Math.round(2 * frame.radius[i] * pen.scale));
    const color = seriesColor(colorIndex(frame, i, factions.length - 1));
    add(pen.over, strokeOf(color, diameter), `M${pen.at(frame.x[i] - origin.x, frame.y[i] - origin.y)}h0`);
  }
  sim.draw(pen);
  const paths = [...pen.under, ...pen.over].map(([style, pieces]) => `<path ${style} d="${pieces.join("")}"/>`);
  const { right, top } = floor.outline.bounds;
  return {
    time: sim.time,
    width: right * pen.scale,
    height: top * pen.scale,
    markup: `<g fill="none" stroke-linecap="round" stroke-linejoin="round">${paths.join("\n")}</g>`,
  };
}
