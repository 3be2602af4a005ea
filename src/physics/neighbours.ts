import type { Entities } from "../engine/entities.ts";
import { InputError, show } from "../engine/errors.ts";
import type { Block } from "../engine/heap.ts";
import type { KernelRuntime } from "../engine/kernel-runtime.ts";
import { clamp } from "../engine/math.ts";
import type { Storage } from "../engine/storage.ts";
import type { Floor } from "../geometry/floor.ts";
import { KernelWalls } from "./kernel-walls.ts";

const CELLS_PER_AGENT = 2;
const FEWEST_CELLS = 16384;

/** Who is near whom, as they stood at the start of the step. Walls hide agents from each other. */
export class Neighbours {
  /** @internal By entity: `wallGap`. */
  readonly gaps: Block<"f32">;
  /** @internal An agent's rank is its place in the grid's order. */
  readonly entityOfRank: Block<"i32">;
  /** @internal */
  readonly rankOfEntity: Block<"i32">;
  private readonly runtime: KernelRuntime;
  private readonly entities: Entities;
  private readonly floor: Floor;
  private readonly cellStart: Block<"i32">;
  private readonly list: Block<"i32">;
  private readonly walls: KernelWalls;
  private current = false;

  /** @internal */
  constructor(runtime: KernelRuntime, storage: Storage, entities: Entities, floor: Floor) {
    this.runtime = runtime;
    this.entities = entities;
    this.floor = floor;
    this.cellStart = runtime.heap.allocate("i32", 0);
    this.gaps = storage.scratch("f32");
    // A part for each thread. `find` turns the first into entities.
    this.list = storage.scratch("i32", runtime.threads);
    runtime.bind("cellStart", this.cellStart);
    runtime.bind("wallGapOfEntity", this.gaps);
    runtime.bind("foundLists", this.list);
    this.entityOfRank = storage.scratch("i32");
    this.rankOfEntity = storage.scratch("i32");
    runtime.bind("entityOfRank", this.entityOfRank);
    runtime.bind("rankOfEntity", this.rankOfEntity);
    for (const name of ["xOfRank", "yOfRank"]) runtime.bind(name, storage.scratch("f32"));
    const laneTable = runtime.heap.allocate("i32", 64);
    for (let mask = 0; mask < 16; mask++)
      laneTable.array.set(
        [0, 1, 2, 3].filter((lane) => (mask >> lane) & 1),
        4 * mask,
      );
    runtime.bind("laneTable", laneTable);
    this.walls = new KernelWalls(runtime, floor);
    this.setWalls(floor);
  }

  /** The entities that the last `find` listed. */
  get found(): Int32Array {
    return this.list.array;
  }

  /** By entity: the distance from its centre to the nearest wall, or 3 m if that is less. */
  get wallGap(): Float32Array {
    return this.gaps.array;
  }

  /**
   * Lists in `found` the agents whose centres are within `range` metres of this one's, and returns
   * their number. Their order is the same in every replay.
   */
  find(agent: number, range: number): number {
    this.checkCurrent();
    if (!(range >= 0)) throw new InputError(`the range must be 0 or more metres, not ${show(range)}.`);
    return this.runtime.kernels.findNeighbours(agent, range, this.list.array.byteOffset);
  }

  /** @internal Throws unless the grid has been sorted in this step. */
  checkCurrent(): void {
    if (!this.current) throw new InputError('neighbours are known only in the passes from "sense" on.');
  }

  /** @internal */
  update({ x, y }: { x: Float32Array; y: Float32Array }): void {
    const { runtime, entities } = this;
    // Making room may move the arrays, whose addresses stay.
    const position = [x.byteOffset, y.byteOffset];
    this.walls.makeRoomFor(entities.count);
    const { right, top } = this.floor.outline.bounds;
    const rows = Math.ceil(top);
    const wanted = Math.max(FEWEST_CELLS, CELLS_PER_AGENT * entities.count);
    const columns = clamp(Math.floor(wanted / rows), 1, Math.ceil(right));
    const needed = rows * columns + 2;
    if (this.cellStart.array.length < needed) runtime.heap.resize([this.cellStart], Math.ceil(1.1 * needed));
    runtime.set("rows", rows);
    runtime.set("columns", columns);
    runtime.set("columnsPerMetre", columns / right);
    runtime.run("findCells", entities.extent, position);
    runtime.kernels.sortByCell(entities.extent);
    runtime.run("sortCells", rows * columns, position);
    this.current = true;
  }

  /** @internal */
  expire(): void {
    this.current = false;
  }

  /** @internal */
  setWalls(floor: Floor): void {
    this.walls.set(floor);
  }
}
