// Maps that lie on the floor.
import type { Region, Vector, World } from "../../index.ts";
import { Way } from "../../navigation/way.ts";
import type { Heatmap, Look } from "./protocol.ts";
import { colorOn, RAMPS, type Ramp } from "./ramps.ts";
import { pressOf, vorticityOf } from "./readings.ts";
import type { Sketch } from "./sketch.ts";

const MOST_CELLS = 20_000;
/** In metres. */
const FINEST = 0.25;
const BLUR = 1;
/** The floor field has about so many arrows. */
const ARROWS = 900;

export interface ShownMap {
  map?: Heatmap;
  legend?: Ramp;
}

class Grid {
  readonly cell: number;
  readonly columns: number;
  readonly rows: number;

  constructor({ right, top }: Region["bounds"]) {
    this.cell = Math.max(FINEST, Math.sqrt((right * top) / MOST_CELLS));
    this.columns = Math.ceil(right / this.cell);
    this.rows = Math.ceil(top / this.cell);
  }

  centreOf(index: number, out: Vector): Vector {
    return out.set(((index % this.columns) + 0.5) * this.cell, (Math.floor(index / this.columns) + 0.5) * this.cell);
  }

  /** Each agent's value, spread over a cone of unit volume. */
  spread(world: World, readingOf: (agent: number) => number): Float32Array {
    const { cell, columns, rows } = this;
    const { Position } = world.components;
    const sums = new Float32Array(columns * rows);
    const reach = Math.max(BLUR / cell, 1.5);
    const scale = 3 / (Math.PI * (reach * cell) ** 2);
    for (const agent of world.population.agentsOf(-1)) {
      const [x, y, value] = [Position.x[agent] / cell - 0.5, Position.y[agent] / cell - 0.5, scale * readingOf(agent)];
      for (let row = Math.max(0, Math.ceil(y - reach)); row < Math.min(rows, y + reach); row++) {
        for (let column = Math.max(0, Math.ceil(x - reach)); column < Math.min(columns, x + reach); column++)
          sums[row * columns + column] +=
            value * Math.max(0, 1 - Math.sqrt((column - x) ** 2 + (row - y) ** 2) / reach);
      }
    }
    return sums;
  }

  paint(legend: Ramp, values: Float32Array, opacityOf: (index: number) => number): ShownMap {
    const rgba = new Uint8Array(4 * values.length);
    for (let i = 0; i < values.length; i++) {
      const color = colorOn(legend, values[i]);
      rgba.set([color >> 16, (color >> 8) & 255, color & 255, 255 * Math.min(0.85, opacityOf(i))], 4 * i);
    }
    return { legend, map: { cell: this.cell, columns: this.columns, rows: this.rows, rgba } };
  }
}

export class Maps {
  /** The last floor field, which stands until the goal or the floor changes. */
  private field: { areas: readonly Region[]; floor: World["floor"]; shown: ShownMap; arrows: number[][] } | undefined;

  /** The floor field is that of the `selected` entity's goal, or else of the first agent who has a target. */
  show(world: World, kind: Look["map"], selected: number | undefined, sketch: Sketch): ShownMap {
    if (kind === "none") return {};
    const grid = new Grid(world.floor.outline.bounds);
    if (kind === "floor field") return this.showField(world, grid, selected, sketch);
    const density = grid.spread(world, () => 1);
    if (kind === "density") return grid.paint(RAMPS.density, density, (i) => 1.5 * density[i]);
    const readings = kind === "press" ? pressOf(world) : vorticityOf(world);
    const means = grid.spread(world, (agent) => readings[agent]).map((sum, i) => sum / (density[i] || 1));
    return grid.paint(RAMPS[kind], means, (i) => 3 * density[i]);
  }

  private showField(world: World, grid: Grid, selected: number | undefined, sketch: Sketch): ShownMap {
    const hasTarget = (agent: number): boolean => world.goalAreas(agent).length > 0;
    const agent =
      selected !== undefined && hasTarget(selected) ? selected : world.population.agentsOf(-1).find(hasTarget);
    if (agent === undefined)
      return { legend: { ...RAMPS["floor field"], title: "floor field: nobody walks to a target" } };
    const areas = world.goalAreas(agent);
    if (this.field?.areas !== areas || this.field.floor !== world.floor)
      this.field = { areas, floor: world.floor, ...traceField(world, grid, agent) };
    for (const [x, y, dx, dy] of this.field.arrows) {
      sketch.line(x - dx, y - dy, x + dx, y + dy, 0x10141b);
      for (const side of [-0.5, 0.5])
        sketch.line(x + dx, y + dy, x + 0.2 * dx - side * dy, y + 0.2 * dy + side * dx, 0x10141b);
    }
    return this.field.shown;
  }
}

function traceField(world: World, grid: Grid, agent: number): { shown: ShownMap; arrows: number[][] } {
  const { Agent, Body } = world.components;
  const wayfinder = world.navigation.wayfinderOf(Agent.model[agent]);
  const way = Object.assign(new Way(), { radius: Body.radius[agent] });
  const stride = Math.ceil(Math.sqrt((grid.columns * grid.rows) / ARROWS));
  const arrows: number[][] = [];
  const costs = new Float32Array(grid.columns * grid.rows).map((_, i) => {
    const { x, y } = grid.centreOf(i, way.from);
    if (!world.floor.contains(way.from)) return -1;
    wayfinder.findRegions(way, world.goalAreas(agent));
    if (way.costToGo === Infinity) return -1;
    const distance = Math.hypot(way.aim.x - x, way.aim.y - y);
    const scale = (0.3 * stride * grid.cell) / distance;
    const hasArrow =
      distance > 0 &&
      (i % grid.columns) % stride === stride >> 1 &&
      Math.floor(i / grid.columns) % stride === stride >> 1;
    if (hasArrow) arrows.push([x, y, scale * (way.aim.x - x), scale * (way.aim.y - y)]);
    return distance + way.costToGo;
  });
  const legend = { ...RAMPS["floor field"], most: Math.ceil(costs.reduce((most, cost) => Math.max(most, cost), 1)) };
  return { shown: grid.paint(legend, costs, (i) => (costs[i] < 0 ? 0 : 0.55)), arrows };
}
