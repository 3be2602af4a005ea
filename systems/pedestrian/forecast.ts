import { type Block, math, query, type World } from "../../src/world/api.ts";

/** The seconds from now for which there is a layer of cells. */
export const MOMENTS = [1, 2, 3];
/** A cell holds the share of the floor that bodies cover, and that times the x and the y of their direction. */
export const CHANNELS = 3;
/** The side of a cell, in metres. It is more where a layer would otherwise have more cells than this, or than there are agents. */
const SIDE = 1.5;
const MOST_CELLS = 65_536;
/** The grid reaches this many metres beyond the outermost agents. */
const MARGIN = 15;

/** Where everybody would be in a few seconds if they walked on as they want to, on a coarse grid. */
export class Forecast {
  /** By layer, row, column and channel. */
  readonly cells: Block<"f32">;
  /** The left and the bottom of the first cell's centre, the cells in a metre, the columns and the rows. */
  readonly grid = new Float32Array(5);
  private readonly world: World;

  constructor(world: World) {
    this.world = world;
    this.cells = world.heap.allocate("f32", 0);
  }

  /** It may move the heap's arrays. */
  update(): void {
    const { world } = this;
    const agents = query(world, [world.components.Position]);
    this.layOut(agents);
    const { Body, Position, Steering } = world.components;
    const [left, bottom, perMetre, columns, rows] = this.grid;
    const cells = this.cells.array.fill(0, 0, CHANNELS * MOMENTS.length * columns * rows);
    for (let i = 0; i < agents.length; i++) {
      const agent = agents[i];
      const [x, y, speed] = [Steering.x[agent], Steering.y[agent], Steering.speed[agent]];
      const cover = Math.PI * Body.radius[agent] * Body.radius[agent] * perMetre * perMetre;
      for (let layer = 0; layer < MOMENTS.length; layer++) {
        const column = math.clamp(
          (Position.x[agent] + MOMENTS[layer] * speed * x - left) * perMetre,
          0,
          columns - 1.001,
        );
        const row = math.clamp((Position.y[agent] + MOMENTS[layer] * speed * y - bottom) * perMetre, 0, rows - 1.001);
        const first = CHANNELS * ((column | 0) + columns * ((row | 0) + rows * layer));
        const [east, north] = [column - (column | 0), row - (row | 0)];
        // Each body is shared among the four cells round it.
        for (let corner = 0; corner < 4; corner++) {
          const share = cover * (corner & 1 ? east : 1 - east) * (corner & 2 ? north : 1 - north);
          const cell = first + CHANNELS * ((corner & 1) + (corner >> 1) * columns);
          cells[cell] += share;
          cells[cell + 1] += share * x;
          cells[cell + 2] += share * y;
        }
      }
    }
  }

  private layOut(agents: readonly number[]): void {
    const { Position } = this.world.components;
    let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let i = 0; i < agents.length; i++) {
      left = Math.min(left, Position.x[agents[i]] - MARGIN);
      right = Math.max(right, Position.x[agents[i]] + MARGIN);
      bottom = Math.min(bottom, Position.y[agents[i]] - MARGIN);
      top = Math.max(top, Position.y[agents[i]] + MARGIN);
    }
    const side = Math.max(SIDE, Math.sqrt(((right - left) * (top - bottom)) / Math.max(MOST_CELLS, agents.length / 4)));
    const [columns, rows] = [Math.ceil((right - left) / side) + 2, Math.ceil((top - bottom) / side) + 2];
    // The cells stay in place while the crowd moves.
    this.grid.set([Math.floor(left / side) * side, Math.floor(bottom / side) * side, 1 / side, columns, rows]);
    const needed = CHANNELS * MOMENTS.length * columns * rows;
    if (this.cells.array.length < needed) this.world.heap.resize([this.cells], Math.ceil(1.1 * needed));
  }
}
