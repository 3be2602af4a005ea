import type { Block, Heap } from "../engine/heap.ts";
import type { Kernels } from "../engine/kernels.ts";
import type { Floor } from "../geometry/floor.ts";

/** Boxes grow by this when they are rounded to 32 bits, in metres. */
const BOX_MARGIN = 0.001;
const FEWEST_SLOTS = 2048;
/** The lists' room doubles while they overflow it, up to the most. One list takes so many bytes for each wall. */
const LEAST_BYTES = 16_384;
const MOST_BYTES = 32_000_000;
const BYTES_PER_WALL = 20;

/** The kernels' copy of the tree of walls, and the room for their lists of near walls: see src/kernels/wall-lists.ts. */
export class KernelWalls {
  private readonly heap: Heap;
  private readonly kernels: Kernels;
  /** Boxes, links and segments. */
  private readonly tree: Block[];
  private readonly slots: Block<"i32">;
  private readonly lists: Block<"u8">;
  private width = 0;

  constructor(heap: Heap, kernels: Kernels) {
    this.heap = heap;
    this.kernels = kernels;
    this.tree = [heap.allocate("f32", 0), heap.allocate("i32", 0), heap.allocate("f32", 0)];
    this.slots = heap.allocate("i32", 2 * FEWEST_SLOTS);
    this.lists = heap.allocate("u8", 0);
  }

  set({ outline, walls: { boxes, links, segments } }: Floor): void {
    const [boxesAt, linksAt, segmentsAt] = [boxes.map((side) => side - BOX_MARGIN), links, segments].map(
      (values, i) => {
        const block = this.tree[i];
        if (block.array.length < values.length) this.heap.resize([block], values.length);
        block.array.set(values);
        return block.array.byteOffset;
      },
    );
    this.kernels.bindWalls(boxesAt, linksAt, links.length, segmentsAt);
    this.width = outline.bounds.right;
    this.bindLists(this.slots.array.length, LEAST_BYTES + (BYTES_PER_WALL * segments.length) / 4);
  }

  /** Call it between steps' kernels, never within one. */
  makeRoomFor(agents: number): void {
    const [slots, bytes] = [this.slots.array.length, this.lists.array.length];
    if (slots < agents) this.bindLists(1 << (32 - Math.clz32(agents)), bytes);
    else if (bytes < MOST_BYTES && this.kernels.wallListsOverflowed()) this.bindLists(slots, 2 * bytes);
  }

  private bindLists(slotEntries: number, bytes: number): void {
    const { heap, slots, lists } = this;
    if (slots.array.length < slotEntries) heap.resize([slots], slotEntries);
    if (lists.array.length < bytes) heap.resize([lists], bytes);
    const { byteOffset, length } = lists.array;
    this.kernels.bindWallLists(slots.array.byteOffset, slotEntries / 2, this.width, byteOffset, length);
  }
}
