import type { Block, World } from "../../src/world/api.ts";

const MOST_FIELDS = 4;

/** The half-disc estimator, for several fields in one search for neighbours. The loop is src/kernels/papers/kin.ts. */
export class Gradients {
  /** By entity: those with the same number make one fluid, and those with 0 none. */
  readonly kinds: Block<"i32">;
  private readonly world: World;
  private readonly range: number;
  private readonly decay: number;
  private readonly sortedKinds: Block<"i32">;
  private readonly sortedFields: Block<"f32">[];
  private readonly weights: Block<"f32">[];
  private readonly addresses: Block<"u32">;
  private asked = 0;

  constructor(world: World, range: number, decay: number) {
    this.world = world;
    this.range = range;
    this.decay = decay;
    this.kinds = world.scratch("i32");
    this.sortedKinds = world.scratch("i32");
    this.sortedFields = Array.from({ length: MOST_FIELDS }, () => world.scratch("f32"));
    this.weights = Array.from({ length: 3 }, () => world.scratch("f32", world.loops.threads));
    this.addresses = world.heap.allocate("u32", 3 * MOST_FIELDS);
  }

  /** Names a field, and the arrays for its derivatives. */
  ask(field: Float32Array, byX: Float32Array, byY: Float32Array): this {
    const { array } = this.addresses;
    const sorted = this.sortedFields[this.asked].array.byteOffset;
    this.world.loops.ranks("sortByRank", field.byteOffset, sorted);
    array[3 * this.asked] = sorted;
    array[3 * this.asked + 1] = byX.byteOffset;
    array[3 * this.asked++ + 2] = byY.byteOffset;
    return this;
  }

  workOut(): void {
    const { loops } = this.world;
    const { weights } = this;
    loops.ranks("sortByRank", this.kinds.array.byteOffset, this.sortedKinds.array.byteOffset);
    loops.ranks(
      "differentiate",
      this.sortedKinds.array.byteOffset,
      this.addresses.array.byteOffset,
      this.asked,
      this.range,
      this.decay,
      weights[0].array.byteOffset,
      weights[1].array.byteOffset,
      weights[2].array.byteOffset,
    );
    this.asked = 0;
  }
}
