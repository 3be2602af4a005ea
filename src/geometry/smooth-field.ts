import type { Vector } from "./segments.ts";

/** Nodes along a tile's side: its cells, and the three more that the cubic reaches. */
const TILE_NODES = 20;
const TILE_CELLS = TILE_NODES - 3;
const NODES = TILE_NODES * TILE_NODES;

/**
 * The vectors at a tile's nodes, row by row from (left, bottom): all x, then all y.
 * `null` where the field is zero all over the tile.
 */
export type TileMaker = (left: number, bottom: number) => Float32Array | null;

/**
 * A fixed vector field, worked out on a grid and read by bicubic (Catmull-Rom) interpolation.
 * A tile is made when it is first read, so floor that nobody walks on costs nothing.
 */
export class SmoothField {
  /** A tile is a square of this many nodes a side. */
  static readonly TILE_NODES = TILE_NODES;
  private readonly spacing: number;
  private readonly makeTile: TileMaker;
  private readonly tiles = new Map<number, Float32Array | null>();

  constructor(spacing: number, makeTile: TileMaker) {
    this.spacing = spacing;
    this.makeTile = makeTile;
  }

  /** Replaces a point, in world coordinates, with the field's vector there. */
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
