import type { Block, World } from "../../src/world/api.ts";

/** In metres. It is more on a floor that would have more squares. */
const SIDE = 4;
const MOST_SQUARES = 100_000;

/** Spares those who stand, with nobody walking near, their look around. The loops are src/kernels/pedestrian/rest.ts. */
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

  excuse(thinks: Uint8Array): void {
    const { loops } = this.world;
    const { byteOffset } = this.squares.array.fill(0);
    loops.each("markStirs", byteOffset, ...this.grid);
    if (loops.greatest() === 0) loops.each("excuseResting", thinks.byteOffset, byteOffset, ...this.grid);
  }
}
