import type { Block, World } from "../../src/world/api.ts";

/** The seconds from now for which there is a layer of cells. */
export const MOMENTS = [1, 2, 3];
/** A cell holds the share of the floor that bodies cover, and that times the x and the y of their direction. The fourth is spare. */
export const CHANNELS = 4;
/** The side of a cell, in metres. It is more where a layer would otherwise have more cells than this, or than a quarter of the agents. */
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
  private readonly box: Block<"f32">;
  private readonly world: World;

  constructor(world: World) {
    this.world = world;
    this.box = world.heap.allocate("f32", 4);
    this.cells = world.heap.allocate("f32", 0);
  }

  /** It may move the heap's arrays. */
  update(): void {
    const { kernels, entities } = this.world;
    this.layOut();
    const [left, bottom, perMetre, columns, rows] = this.grid;
    const layerLength = CHANNELS * columns * rows;
    const { byteOffset } = this.cells.array.fill(0, 0, MOMENTS.length * layerLength);
    // In the order of their ids, so that the sums are the same after a restore.
    const agents = entities.entityById.array.byteOffset;
    for (const [layer, seconds] of MOMENTS.entries())
      kernels.fillForecast(
        agents,
        entities.listed,
        byteOffset + 4 * layer * layerLength,
        seconds,
        left,
        bottom,
        perMetre,
        columns,
        rows,
      );
  }

  private layOut(): void {
    const { kernels, entities } = this.world;
    const box = this.box.array;
    kernels.boundAgents(entities.entityById.array.byteOffset, entities.listed, box.byteOffset);
    const [left, bottom, right, top] = [box[0] - MARGIN, box[1] - MARGIN, box[2] + MARGIN, box[3] + MARGIN];
    const side = Math.max(
      SIDE,
      Math.sqrt(((right - left) * (top - bottom)) / Math.max(MOST_CELLS, entities.count / 4)),
    );
    const [columns, rows] = [Math.ceil((right - left) / side) + 2, Math.ceil((top - bottom) / side) + 2];
    // The cells stay in place while the crowd moves.
    this.grid.set([Math.floor(left / side) * side, Math.floor(bottom / side) * side, 1 / side, columns, rows]);
    const needed = CHANNELS * MOMENTS.length * columns * rows;
    if (this.cells.array.length < needed) this.world.heap.resize([this.cells], Math.ceil(1.1 * needed));
  }
}
