import type { Block, LoopArguments, World } from "../../src/world/api.ts";

/** Where a link's fields lie, from its slot. Four links share a quad: src/kernels/papers/links.ts has the same layout. */
export const LINK = {
  /** In `whole`: the other's entity, or 0; and the wall's segment, or −1. With neither, the slot is empty. */
  other: 0,
  wall: 4,
  /** In `values`: as in `Link`. */
  x: 8,
  y: 12,
  overlap: 16,
  spring: 28,
} as const;
const QUAD = 32;

type LinkLoop = {
  [Loop in keyof LoopArguments]: LoopArguments[Loop] extends [number, number, ...number[]] ? Loop : never;
}[keyof LoopArguments];

/** For each agent of a model, a `Link` to each body and wall near it, in a table that the kernels work on. Two bodies have a link each. */
export class Links {
  /** By entity, for `list` to read: how far each reaches from its centre, or less than 0 for no links; and how many walls it has. */
  readonly spans: Block<"f32">;
  readonly wallCounts: Block<"i32">;
  values = new Float32Array(0);
  whole = new Int32Array(0);
  private readonly starts: Block<"i32">;
  private readonly quads: Block<"f32">;
  private readonly world: World;

  constructor(world: World) {
    this.world = world;
    this.spans = world.scratch("f32");
    this.wallCounts = world.scratch("i32");
    this.starts = world.scratch("i32");
    this.quads = world.heap.allocate("f32", 0);
    world.heap.onMove(() => {
      const { buffer, byteOffset, length } = this.quads.array;
      this.values = new Float32Array(buffer as ArrayBuffer, byteOffset, length);
      this.whole = new Int32Array(buffer as ArrayBuffer, byteOffset, length);
    });
  }

  /** Links those whose spans come within `gap` metres. An agent's first links are left for its walls. It may move the heap's arrays. */
  list(model: number, widestSpan: number, gap: number): void {
    const { kernels, heap, loops } = this.world;
    const { spans, wallCounts, starts, quads } = this;
    for (;;) {
      const room = quads.array.length / QUAD;
      const needed = kernels.listLinks(
        loops.extent,
        model,
        spans.array.byteOffset,
        widestSpan,
        gap,
        wallCounts.array.byteOffset,
        starts.array.byteOffset,
        quads.array.byteOffset,
        room,
      );
      if (needed <= room) return;
      heap.resize([quads], QUAD * Math.ceil(1.5 * needed));
    }
  }

  /** The number of an agent's slots, of which the last few may be empty. */
  countOf(agent: number): number {
    return 4 * (this.starts.array[agent + 1] - this.starts.array[agent]);
  }

  slotOf(agent: number, link: number): number {
    return QUAD * (this.starts.array[agent] + (link >> 2)) + (link & 3);
  }

  /** Runs a loop that takes the table before these arguments. */
  run<Loop extends LinkLoop>(
    loop: Loop,
    ...args: LoopArguments[Loop] extends [number, number, ...infer Rest] ? Rest : never
  ): void {
    const all = [this.starts.array.byteOffset, this.quads.array.byteOffset, ...args];
    this.world.loops.each(loop, ...(all as LoopArguments[Loop]));
  }
}
