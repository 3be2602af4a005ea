export const ARRAY_TYPES = {
  f32: Float32Array,
  f64: Float64Array,
  i32: Int32Array,
  u32: Uint32Array,
  u16: Uint16Array,
  u8: Uint8Array,
} as const;

/** The typed array for each type that a field may have. */
export interface Arrays {
  /** A 32-bit float, with about seven digits. */
  f32: Float32Array;
  /** A 64-bit float. Formulas cannot read it. */
  f64: Float64Array;
  /** A whole number from −2³¹ to 2³¹ − 1. */
  i32: Int32Array;
  /** A whole number from 0 to 2³² − 1. */
  u32: Uint32Array;
  /** A whole number from 0 to 65,535. */
  u16: Uint16Array;
  /** A whole number from 0 to 255. */
  u8: Uint8Array;
}

export type NumberType = keyof Arrays;

/** A typed array in a heap. `array` is replaced when the heap grows or the block is resized. */
export interface Block<T extends NumberType = NumberType> {
  /** The type of its entries. */
  readonly type: T;
  /** Its values. Take this anew in each run. */
  array: Arrays[T];
}

interface Extent {
  block: Block;
  start: number;
  length: number;
}

const PAGE_BYTES = 65536;
const MOST_PAGES = 65536;
/** A SIMD loop may read and write one vector past the end of its array. */
const VECTOR_BYTES = 16;

const bytesOf = (type: NumberType, length: number): number =>
  (Math.ceil((length * ARRAY_TYPES[type].BYTES_PER_ELEMENT) / VECTOR_BYTES) + 1) * VECTOR_BYTES;

/**
 * One world's WebAssembly memory, handed out as typed arrays. TypeScript and the kernels read the
 * same bytes: an array's `byteOffset` is its address.
 */
export class Heap {
  readonly memory: WebAssembly.Memory;
  /** In order of address. */
  private readonly extents: Extent[] = [];
  private readonly listeners: (() => void)[] = [];

  /** @internal */
  constructor(shared = false) {
    this.memory = new WebAssembly.Memory({ initial: 1, maximum: MOST_PAGES, shared });
  }

  /** A new block of zeros. */
  allocate<T extends NumberType>(type: T, length: number): Block<T> {
    const block = { type, array: new ARRAY_TYPES[type](0) as Arrays[T] };
    this.resize([block], length);
    return block;
  }

  /** Gives each block a new length, keeping its values. */
  resize(blocks: readonly Block[], length: number): void {
    for (const block of blocks) this.move(block, length);
    for (const { block, start, length } of this.extents) {
      block.array = new ARRAY_TYPES[block.type](this.memory.buffer, start, length);
    }
    for (const listener of this.listeners) listener();
  }

  /** Whether a value is one of this heap's blocks. */
  holds(value: unknown): value is Block {
    return this.extents.some(({ block }) => block === value);
  }

  /** Calls `listener` whenever arrays were replaced. */
  onMove(listener: () => void): void {
    this.listeners.push(listener);
  }

  private move(block: Block, length: number): void {
    const index = this.extents.findIndex((extent) => extent.block === block);
    const old = index < 0 ? { start: 0, length: 0 } : this.extents.splice(index, 1)[0];
    const size = bytesOf(block.type, length);
    // New pages are zero already, and take no memory until they are written.
    const used = this.memory.buffer.byteLength;
    const start = this.claim(block, length, size);
    const kept = Math.min(old.length, length) * ARRAY_TYPES[block.type].BYTES_PER_ELEMENT;
    new Uint8Array(this.memory.buffer)
      .copyWithin(start, old.start, old.start + kept)
      .fill(0, start + kept, Math.min(used, start + size));
  }

  /** Takes the first gap that fits, growing the memory if there is none. */
  private claim(block: Block, length: number, size: number): number {
    let start = VECTOR_BYTES;
    let index = 0;
    for (; index < this.extents.length && this.extents[index].start - start < size; index++) {
      const extent = this.extents[index];
      start = extent.start + bytesOf(extent.block.type, extent.length);
    }
    const missing = start + size - this.memory.buffer.byteLength;
    if (missing > 0) this.memory.grow(Math.ceil(missing / PAGE_BYTES));
    this.extents.splice(index, 0, { block, start, length });
    return start;
  }
}
