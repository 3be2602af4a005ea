import type { Block } from "../engine/heap.ts";
import type { Loops } from "../engine/loops.ts";
import type { Storage } from "../engine/storage.ts";

/** The first look of a collision solver, on all threads: see kernels/near-contact.kernel.ts. */
export class NearContact {
  /** By rank: an agent's radius and move, and whether it is near anything. */
  readonly reaches: Block<"f32">;
  readonly marks: Block<"u8">;
  /** The greatest of the reaches. */
  longest = 0;
  private readonly loops: Loops;

  constructor(storage: Storage, loops: Loops) {
    this.reaches = storage.scratch("f32");
    this.marks = storage.scratch("u8");
    this.loops = loops;
  }

  /** The ranks of those who could come within `margin` metres of a wall or of another. */
  find(margin: number): Int32Array {
    const { loops } = this;
    const [reaches, marks] = [this.reaches.array.byteOffset, this.marks.array];
    loops.each("measureReaches", margin, reaches, marks.byteOffset);
    this.longest = loops.greatest();
    loops.ranks("markNearPairs", margin, this.longest, reaches, marks.byteOffset);
    return loops.marked(marks, loops.agentCount);
  }
}
