// Terms that read and write the heap, for four agents at a time. `size` is the bytes in an array's entry: 1, 2 or 4.
import { Arithmetic, LANES } from "./arithmetic.ts";
import type { Kind, Term } from "./graph.ts";
import { atOffset, type Instruction } from "./instructions.ts";

const LOAD_LANE: Record<number, Instruction> = { 1: "v128.load8_lane", 2: "v128.load16_lane", 4: "v128.load32_lane" };
const STORE_LANE: Record<number, Instruction> = {
  1: "v128.store8_lane",
  2: "v128.store16_lane",
  4: "v128.store32_lane",
  8: "v128.store64_lane",
};

/** A graph that also loads and stores. */
export class Memory extends Arithmetic {
  /** The address of an array's entry. */
  entry(array: Term, index: Term, size: number): Term {
    const offset = size === 1 ? index : this.make("i32.mul", "scalar", [index, this.scalar(size)]);
    return this.make("i32.add", "scalar", [array, offset]);
  }

  loadScalar(address: Term, offset = 0): Term {
    return this.make("i32.load", "scalar", [address], atOffset(offset));
  }

  /** Four entries in a row. */
  load(kind: Kind, address: Term, size = 4, offset = 0): Term {
    if (size === 4) return this.make("v128.load", kind, [address], atOffset(offset));
    const loaded = this.make(size === 1 ? "v128.load32_zero" : "v128.load64_zero", kind, [address], atOffset(offset));
    const shorts = size === 1 ? this.make("i16x8.extend_low_i8x16_u", kind, [loaded]) : loaded;
    return this.make("i32x4.extend_low_i16x8_u", kind, [shorts]);
  }

  store(address: Term, values: Term, size = 4, offset = 0): Term {
    if (size === 4) return this.make("v128.store", "effect", [address, values], atOffset(offset));
    const lowBytes = Array.from({ length: 16 }, (_, i) => (4 * Math.floor(i / size) + (i % size)) % 16);
    const packed = this.make("i8x16.shuffle", "whole", [values, values], lowBytes);
    return this.make(STORE_LANE[4 * size], "effect", [address, packed], [...atOffset(offset), 0]);
  }

  /** An array's entries at four indices. */
  gather(kind: Kind, array: Term, indices: Term, size = 4): Term {
    return this.lanes(indices).reduce(
      (lanes, index, lane) =>
        this.make(LOAD_LANE[size], kind, [this.entry(array, index, size), lanes], [...atOffset(0), (4 / size) * lane]),
      this.constant(kind, 0),
    );
  }

  scatter(array: Term, indices: Term, values: Term, size = 4): Term[] {
    return this.lanes(indices).map((index, lane) =>
      this.make(
        STORE_LANE[size],
        "effect",
        [this.entry(array, index, size), values],
        [...atOffset(0), (4 / size) * lane],
      ),
    );
  }

  /** One field of the rows at four addresses. The fields of one vector share their loads and first shuffles. */
  column(kind: Kind, rows: readonly Term[], field: number): Term {
    const vectors = rows.map((row) => this.load("float", row, 4, 16 * (field >> 2)));
    return this.transposed(kind, vectors, field & 3);
  }

  /** Writes fields into the rows at four addresses, and nothing beyond a row's end. */
  storeRows(rows: readonly Term[], fields: readonly Term[]): Term[] {
    return LANES.flatMap((lane) =>
      fields.flatMap((values, field) => {
        const first = field & ~3;
        if (first + 4 > fields.length)
          return this.make(STORE_LANE[4], "effect", [rows[lane], values], [...atOffset(4 * field), lane]);
        if (field !== first) return [];
        return this.store(rows[lane], this.transposed("float", fields.slice(first, first + 4), lane), 4, 4 * first);
      }),
    );
  }

  /** Lanes 0 to 3 of one vector and 4 to 7 of another, in the order given. */
  shuffle(kind: Kind, a: Term, b: Term, order: readonly number[]): Term {
    const bytes = order.flatMap((lane) => LANES.map((byte) => 4 * lane + byte));
    return this.make("i8x16.shuffle", kind, [a, b], bytes);
  }

  /** The same lane of four vectors. */
  private transposed(kind: Kind, [a, b, c, d]: readonly Term[], lane: number): Term {
    const pairs = lane & 2 ? [2, 6, 3, 7] : [0, 4, 1, 5];
    const halves = lane & 1 ? [2, 3, 6, 7] : [0, 1, 4, 5];
    return this.shuffle(kind, this.shuffle("float", a, b, pairs), this.shuffle("float", c, d, pairs), halves);
  }
}
