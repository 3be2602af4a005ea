import type { Vector } from "./segments.ts";

/** The nodes along a tile's side: one for each of its cells, and three more that the cubic needs. */
const TILE_NODES = 20;
const TILE_CELLS = TILE_NODES - 3;
const NODES = TILE_NODES * TILE_NODES;

/**
 * Computes one tile of a `SmoothField`. It returns the vectors at the tile's nodes, row by row from the node at (left,
 * bottom): all x, then all y. It returns null if the field is zero all over the tile.
 */
export type TileMaker = (left: number, bottom: number) => Float32Array | null;

/**
 * A fixed vector field that is tabulated on a grid and read by bicubic (Catmull-Rom) interpolation. Each tile of the
 * grid is computed when it is first read, so floor that nobody walks on costs nothing.
 *
 * @example
 * const nodes = SmoothField.TILE_NODES * SmoothField.TILE_NODES;
 * const eastWind = new SmoothField(0.1, () => new Float32Array(2 * nodes).fill(1, 0, nodes));
 * const point = new Vector().set(4, 2);
 * eastWind.sample(point); // The point is now (1, 0).
 */
export class SmoothField {
  /** The number of nodes along each side of a square tile. */
  static readonly TILE_NODES = TILE_NODES;
  private readonly spacing: number;
  private readonly makeTile: TileMaker;
  private readonly tiles = new Map<number, Float32Array | null>();

  /**
   * Makes a field whose nodes are `spacing` metres apart. `makeTile` returns the vectors at one tile's nodes, row by
   * row from the node at (left, bottom): all x, then all y. It may return null for a tile that is all zero.
   */
  constructor(spacing: number, makeTile: TileMaker) {
    this.spacing = spacing;
    this.makeTile = makeTile;
  }

  /** Overwrites a point, in world coordinates, with the field's vector there. A negative coordinate is read as 0. */
  sample(point: Vector): void {
    const x = Math.max(0, point.x / this.spacing);
    const y = Math.max(0, point.y / this.spacing);
    const column = ((x | 0) / TILE_CELLS) | 0;
    const row = ((y | 0) / TILE_CELLS) | 0;
    const tile = this.tileAt(column, row);
    if (tile === null) {
      point.x = 0;
      point.y = 0;
      return;
    }
    const s = x - (x | 0);
    const t = y - (y | 0);
    const w0 = s * (s * (2 - s) - 1);
    const w1 = s * s * (3 * s - 5) + 2;
    const w3 = s * s * (s - 1);
    const w2 = 2 - w0 - w1 - w3;
    let sumX = 0;
    let sumY = 0;
    let at = ((y | 0) - row * TILE_CELLS) * TILE_NODES + (x | 0) - column * TILE_CELLS;
    for (let j = 0; j < 4; j++, at += TILE_NODES) {
      // The kernel is symmetric: the upper two rows weigh as the lower two do for 1 - t.
      const u = j < 2 ? t : 1 - t;
      const weight = j === 0 || j === 3 ? u * (u * (2 - u) - 1) : u * u * (3 * u - 5) + 2;
      const atY = at + NODES;
      sumX += weight * (w0 * tile[at] + w1 * tile[at + 1] + w2 * tile[at + 2] + w3 * tile[at + 3]);
      sumY += weight * (w0 * tile[atY] + w1 * tile[atY + 1] + w2 * tile[atY + 2] + w3 * tile[atY + 3]);
    }
    point.x = sumX / 4;
    point.y = sumY / 4;
  }

  private tileAt(column: number, row: number): Float32Array | null {
    const key = (row << 15) | column;
    let tile = this.tiles.get(key);
    if (tile === undefined) {
      tile = this.makeTile((column * TILE_CELLS - 1) * this.spacing, (row * TILE_CELLS - 1) * this.spacing);
      this.tiles.set(key, tile);
    }
    return tile;
  }
}
