import type { Block, World } from "../../src/world/api.ts";

/** In metres. It is more on a floor that would have more squares. */
const SIDE = 4;
const MOST_SQUARES = 100_000;

/** Spares those who stand, with nobody walking near, their look around. Its loops write to squares of the floor, which a formula cannot. */
export class Rest {
  private readonly world: World;
  private readonly squares: Block<"u8">;
  private readonly grid: [side: number, columns: number, rows: number];

  constructor(world: World) {
    const { right, top } = world.fixedFloor.outline.bounds;
    const side = Math.max(SIDE, Math.sqrt((right * top) / MOST_SQUARES));
    this.world = world;
    this.grid = [side, Math.ceil(right / side) + 2, Math.ceil(top / side) + 2];
    this.squares = world.heap.allocate("u8", this.grid[1] * this.grid[2]);
  }

  /** Clears `fresh` for those of the resting who have no stir near. */
  excuse(resting: Int32Array, fresh: Uint8Array): void {
    if (resting.length === 0) return;
    const { loops } = this.world;
    const { byteOffset } = this.squares.array.fill(0);
    loops.each("markStirs", byteOffset, ...this.grid);
    if (loops.greatest() === 0)
      loops.over(resting.length, "excuseResting", resting.byteOffset, fresh.byteOffset, byteOffset, ...this.grid);
  }
}
