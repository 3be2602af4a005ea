import { hypot } from "../engine/math.ts";
import type { Floor } from "../geometry/floor.ts";
import { Vector } from "../geometry/segments.ts";
import { FloorProbe } from "./floor-probe.ts";
import { forEachOf, type Work } from "./work.ts";

/** Tiles and cells double in size until they number less than this. It bounds a field's time and memory. */
const MOST_TILES = 1_200_000;
const MOST_FINE_CELLS = 1_500_000;
/** Above this many tiles, they also double in size if the floor is so open that this makes fewer cells. */
const MANY_TILES = 400_000;
const OFF_FLOOR = -1;

/** Whether the floor within `reach` metres of a point needs fine cells. */
export type NeedsDetail = (centre: Vector, reach: number) => boolean;

/**
 * The grid of a floor field. The floor is cut into square tiles, usually of 1 m. A tile in the open is one cell, and a
 * tile that needs detail is split into fine cells.
 */
export class Cells {
  readonly count: number;
  /** The side of a tile, in metres. */
  readonly tileSize: number;
  /** The side of a cell in a split tile, in metres. */
  readonly fineSize: number;
  /** The cells that the last call of `around` listed. */
  readonly found: Int32Array;
  private readonly columns: number;
  private readonly rows: number;
  /** The number of cells along a split tile's side. It is a power of two. */
  private readonly split: number;
  /** Per tile: twice its first cell, plus 1 if it is split; or OFF_FLOOR. */
  private readonly tiles: Int32Array;
  private readonly tileOfCell: Int32Array;

  /** Cuts a floor into cells. `finest` is the side of a fine cell in metres, which a very large floor coarsens. */
  static *make(floor: Floor, finest: number, needsDetail: NeedsDetail): Work<Cells> {
    const { right, top } = floor.outline.bounds;
    const size = tileSizeOf(floor, finest);
    const columns = Math.ceil(right / size);
    const tiles = new Int32Array(columns * Math.ceil(top / size));
    const [centre, probe] = [new Vector(), new FloorProbe(floor)];
    yield* forEachOf(tiles.length, (tile) => {
      centre.set(((tile % columns) + 0.5) * size, (Math.floor(tile / columns) + 0.5) * size);
      if (needsDetail(centre, hypot(size, size) / 2)) tiles[tile] = 1;
      else if (!probe.contains(centre)) tiles[tile] = OFF_FLOOR;
    });
    return new Cells(tiles, columns, size, finest);
  }

  /** `tiles` has 1 for a tile to split, 0 for a whole one, and OFF_FLOOR for one that gets no cell. */
  private constructor(tiles: Int32Array, columns: number, size: number, finest: number) {
    this.tiles = tiles;
    this.tileSize = size;
    this.columns = columns;
    this.rows = tiles.length / columns;
    const splitTiles = tiles.reduce((sum, entry) => sum + Number(entry === 1), 0);
    this.split = size / finest;
    while (this.split > 2 && splitTiles * this.split * this.split > MOST_FINE_CELLS) this.split /= 2;
    this.fineSize = size / this.split;
    this.found = new Int32Array(4 * this.split + 8);

    const cellsIn = (entry: number): number => (entry & 1 ? this.split * this.split : 1);
    this.count = this.tiles.reduce((sum, entry) => (entry === OFF_FLOOR ? sum : sum + cellsIn(entry)), 0);
    this.tileOfCell = new Int32Array(this.count);
    for (let tile = 0, first = 0; tile < this.tiles.length; tile++) {
      if (this.tiles[tile] === OFF_FLOOR) continue;
      this.tiles[tile] += 2 * first;
      this.tileOfCell.fill(tile, first, first + cellsIn(this.tiles[tile]));
      first += cellsIn(this.tiles[tile]);
    }
  }

  /** The cell that holds a point, or -1 if there is none. */
  at(point: Vector): number {
    return this.atFine(Math.floor(point.x / this.fineSize) | 0, Math.floor(point.y / this.fineSize) | 0);
  }

  /** Whether a cell is part of a split tile. */
  isFine(cell: number): boolean {
    return (this.tiles[this.tileOfCell[cell]] & 1) === 1;
  }

  /** Writes a cell's centre to `out`, and returns `out`. */
  centreOf(cell: number, out: Vector): Vector {
    const half = this.isFine(cell) ? 0.5 : this.split / 2;
    return out.set((this.fineColumn(cell) + half) * this.fineSize, (this.fineRow(cell) + half) * this.fineSize);
  }

  /** Lists in `found` the cells that touch this one, and returns their number. */
  around(cell: number): number {
    const left = this.fineColumn(cell);
    const bottom = this.fineRow(cell);
    const side = this.isFine(cell) ? 1 : this.split;
    let count = 0;
    for (let edge = 0; edge < 4; edge++) {
      for (let i = 0; i <= side; i++) {
        const x = edge === 0 ? i : edge === 1 ? side : edge === 2 ? side - 1 - i : -1;
        const y = edge === 0 ? -1 : edge === 1 ? i : edge === 2 ? side : side - 1 - i;
        const other = this.atFine(left + x, bottom + y);
        if (other >= 0 && (count === 0 || this.found[count - 1] !== other)) this.found[count++] = other;
      }
    }
    return count;
  }

  /** The cell at a column and a row that are counted in fine cells, or -1 if there is none. */
  private atFine(x: number, y: number): number {
    const { split } = this;
    const shift = 31 - Math.clz32(split);
    if (x < 0 || y < 0 || x >> shift >= this.columns || y >> shift >= this.rows) return OFF_FLOOR;
    const entry = this.tiles[(y >> shift) * this.columns + (x >> shift)];
    if (entry === OFF_FLOOR || !(entry & 1)) return entry >> 1;
    return (entry >> 1) + (y & (split - 1)) * split + (x & (split - 1));
  }

  private fineColumn(cell: number): number {
    const tile = this.tileOfCell[cell];
    return (tile % this.columns) * this.split + ((cell - (this.tiles[tile] >> 1)) % this.split);
  }

  private fineRow(cell: number): number {
    const tile = this.tileOfCell[cell];
    return ((tile / this.columns) | 0) * this.split + (((cell - (this.tiles[tile] >> 1)) / this.split) | 0);
  }
}

/** Estimates a floor's number of cells from its area and its walls' length. `size` and `finest` are in metres. */
export function roughCellCount({ outline, walls: { segments } }: Floor, size = 1, finest = 1 / 8): number {
  let wallLength = 0;
  for (let at = 0; at < segments.length; at += 4)
    wallLength += hypot(segments[at + 2] - segments[at], segments[at + 3] - segments[at + 1]);
  return (outline.bounds.right * outline.bounds.top) / (size * size) + (wallLength * size) / (finest * finest);
}

function tileSizeOf(floor: Floor, finest: number): number {
  const { right, top } = floor.outline.bounds;
  const tiles = (size: number): number => (right / size + 1) * (top / size + 1);
  const cells = (size: number): number => roughCellCount(floor, size, finest);
  let size = 1;
  while (tiles(size) > MOST_TILES || (tiles(size) > MANY_TILES && cells(2 * size) < cells(size))) size *= 2;
  return size;
}
