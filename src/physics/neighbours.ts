import type { AgentList } from "../engine/agent-list.ts";
import { InputError, show } from "../engine/errors.ts";
import type { Block, Heap } from "../engine/heap.ts";
import type { Kernels } from "../engine/kernels.ts";
import { clamp } from "../engine/math.ts";
import type { Storage } from "../engine/storage.ts";
import type { Floor } from "../geometry/floor.ts";
import { KernelWalls } from "./kernel-walls.ts";

const CELLS_PER_AGENT = 2;
const FEWEST_CELLS = 16384;

/** Who is near whom, as they stood at the start of the step. Walls hide agents from each other. */
export class Neighbours {
  private readonly kernels: Kernels;
  private readonly heap: Heap;
  private readonly floor: Floor;
  private readonly cellStart: Block<"i32">;
  /** The kernels' own arrays: see src/kernels/grid.ts. */
  private readonly sorted: Record<"entity" | "rank" | "x" | "y" | "found", Block>;
  private readonly gaps: Block<"f32">;
  private readonly list: Block<"i32">;
  private readonly walls: KernelWalls;
  private current = false;

  /** @internal */
  constructor(heap: Heap, storage: Storage, kernels: Kernels, floor: Floor) {
    this.kernels = kernels;
    this.heap = heap;
    this.floor = floor;
    this.cellStart = heap.allocate("i32", 0);
    this.gaps = storage.scratch("f32");
    this.list = storage.scratch("i32");
    this.sorted = {
      entity: storage.scratch("i32"),
      rank: storage.scratch("i32"),
      x: storage.scratch("f32"),
      y: storage.scratch("f32"),
      found: storage.scratch("i32"),
    };
    this.walls = new KernelWalls(heap, kernels);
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
    if (!this.current) throw new InputError('neighbours are known only in the passes from "sense" on.');
    if (!(range >= 0)) throw new InputError(`the range must be 0 or more metres, not ${show(range)}.`);
    return this.kernels.findNeighbours(agent, range, this.list.array.byteOffset);
  }

  /** @internal */
  update(agents: AgentList, position: { x: Float32Array; y: Float32Array }): void {
    this.walls.makeRoomFor(agents.length);
    const { right, top } = this.floor.outline.bounds;
    const rows = Math.ceil(top);
    const wanted = Math.max(FEWEST_CELLS, CELLS_PER_AGENT * agents.length);
    const columns = clamp(Math.floor(wanted / rows), 1, Math.ceil(right));
    const needed = rows * columns + 2;
    if (this.cellStart.array.length < needed) this.heap.resize([this.cellStart], Math.ceil(1.25 * needed));
    const { kernels, sorted } = this;
    const list = this.list.array;
    for (let i = 0; i < agents.length; i++) list[i] = agents[i];
    kernels.bindGrid(this.cellStart.array.byteOffset, rows, columns, right / columns);
    kernels.bindRanks(
      sorted.entity.array.byteOffset,
      sorted.rank.array.byteOffset,
      sorted.x.array.byteOffset,
      sorted.y.array.byteOffset,
      this.gaps.array.byteOffset,
      sorted.found.array.byteOffset,
    );
    kernels.sortAgents(list.byteOffset, agents.length, position.x.byteOffset, position.y.byteOffset);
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
