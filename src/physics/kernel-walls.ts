import type { Block } from "../engine/heap.ts";
import type { KernelRuntime } from "../engine/kernel-runtime.ts";
import type { Floor } from "../geometry/floor.ts";

/** Boxes grow by this when they are rounded to 32 bits, in metres. */
const BOX_MARGIN = 0.001;
const FEWEST_SLOTS = 2048;
const MOST_SLOTS = 65_536;
/** The lists' room doubles while they overflow it, up to the most. One list takes so many bytes for each wall. */
const LEAST_BYTES = 16_384;
const MOST_BYTES = 32_000_000;
const BYTES_PER_WALL = 20;
/** In metres: the side of a cell that has a list, and the least side of a square that is marked as open. */
const CELL = 2;
const MOST_SQUARES = 65_536;

/** The kernels' copy of the tree of walls, and each thread's room for its lists of near walls: see kernels/wall-lists.kernel.ts. */
export class KernelWalls {
  private readonly runtime: KernelRuntime;
  /** Boxes, links and segments. */
  private readonly tree: Block[];
  private readonly slots: Block<"i32">;
  private readonly arenas: Block<"u8">;
  private readonly overflow: Block<"u8">;
  private readonly squares: Block<"u8">;
  /** For each thread. */
  private slotCount = FEWEST_SLOTS;
  private bytes = 0;
  private version = 0;

  constructor(runtime: KernelRuntime, { outline }: Floor) {
    const { heap } = runtime;
    const { right, top } = outline.bounds;
    const side = Math.max(CELL, Math.sqrt((right * top) / MOST_SQUARES));
    const [columns, rows] = [Math.ceil(right / side), Math.ceil(top / side)];
    this.runtime = runtime;
    this.tree = [heap.allocate("f32", 0), heap.allocate("i32", 0), heap.allocate("f32", 0)];
    this.slots = heap.allocate("i32", 0);
    this.arenas = heap.allocate("u8", 0);
    this.overflow = heap.allocate("u8", 1);
    this.squares = heap.allocate("u8", columns * rows);
    const [wallBoxes, wallLinks, wallSegments] = this.tree;
    const blocks = {
      wallBoxes,
      wallLinks,
      wallSegments,
      wallSlots: this.slots,
      wallArenas: this.arenas,
      wallOverflow: this.overflow,
      openSquares: this.squares,
    };
    for (const [name, block] of Object.entries(blocks)) runtime.bind(name, block);
    const numbers = { wallCellsInRow: (right / CELL) | 1, openSide: side, openColumns: columns, openRows: rows };
    for (const [name, value] of Object.entries(numbers)) runtime.set(name, value);
  }

  set({ walls: { boxes, links, segments } }: Floor): void {
    for (const [i, values] of [boxes.map((side) => side - BOX_MARGIN), links, segments].entries()) {
      const block = this.tree[i];
      if (block.array.length < values.length) this.runtime.heap.resize([block], values.length);
      block.array.set(values);
    }
    this.runtime.set("wallNodeCount", links.length);
    this.squares.array.fill(0);
    this.startLists(this.slotCount, Math.max(this.bytes, LEAST_BYTES + (BYTES_PER_WALL * segments.length) / 4));
  }

  /** Call it between steps' kernels, never within one. */
  makeRoomFor(agents: number): void {
    const { slotCount, bytes } = this;
    if (2 * slotCount < agents && slotCount < MOST_SLOTS)
      this.startLists(Math.min(MOST_SLOTS, 1 << (31 - Math.clz32(agents))), bytes);
    else if (bytes < MOST_BYTES && this.overflow.array[0]) this.startLists(slotCount, 2 * bytes);
  }

  private startLists(slotCount: number, bytes: number): void {
    const { runtime, slots, arenas } = this;
    const { heap, threads } = runtime;
    this.slotCount = slotCount;
    this.bytes = 16 * Math.ceil(bytes / 16);
    if (slots.array.length < 2 * slotCount * threads) heap.resize([slots], 2 * slotCount * threads);
    if (arenas.array.length < this.bytes * threads) heap.resize([arenas], this.bytes * threads);
    this.overflow.array[0] = 0;
    runtime.set("wallSlotCount", slotCount);
    runtime.set("wallArenaBytes", this.bytes);
    runtime.set("wallVersion", ++this.version);
  }
}
