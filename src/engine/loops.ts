import type { Entities } from "./entities.ts";
import type { Block } from "./heap.ts";
import type { KernelRuntime } from "./kernel-runtime.ts";
import type { LoopArguments } from "./kernels.ts";
import type { Storage } from "./storage.ts";

type Name = keyof LoopArguments;

/** Floats to a cache line. */
export const LINE = 16;

/** Runs the built-in loops, on all of the world's threads. Each item is worked out alone, so their number makes no difference. */
export class Loops {
  readonly threads: number;
  private readonly runtime: KernelRuntime;
  private readonly entities: Entities;
  private readonly list: Block<"i32">;
  /** A cache line for each thread. A loop keeps the greatest values that it has seen in the first four entries, and may overwrite the rest. */
  readonly maxima: Block<"f32">;
  /** By entity: 1 for those that a loop has picked, until `picked` lists them. */
  readonly worklist: Block<"u8">;

  /** @internal */
  constructor(runtime: KernelRuntime, storage: Storage, entities: Entities) {
    this.threads = runtime.threads;
    this.runtime = runtime;
    this.entities = entities;
    this.list = storage.scratch("i32");
    this.maxima = runtime.heap.allocate("f32", LINE * runtime.threads);
    this.worklist = storage.scratch("u8");
    runtime.bind("picked", this.worklist);
    runtime.bind("greatest", this.maxima);
  }

  get agentCount(): number {
    return this.entities.count;
  }

  /** Every entity is below this. */
  get extent(): number {
    return this.entities.extent;
  }

  /** Over so many items, such as the slots of a list. */
  over<Loop extends Name>(length: number, loop: Loop, ...args: LoopArguments[Loop]): void {
    this.runtime.run(loop, length, args);
  }

  /** Over all entities. */
  each<Loop extends Name>(loop: Loop, ...args: LoopArguments[Loop]): void {
    this.runtime.run(loop, this.entities.extent, args);
  }

  /** Over all agents, in the order of the neighbour grid. */
  ranks<Loop extends Name>(loop: Loop, ...args: LoopArguments[Loop]): void {
    this.runtime.run(loop, this.entities.count, args);
  }

  /** Over all entities, and then `picked`. */
  pick<Loop extends Name>(loop: Loop, ...args: LoopArguments[Loop]): Int32Array {
    this.runtime.run(loop, this.entities.extent, args);
    return this.picked();
  }

  /** The agents that the last loop picked, in the order of their ids. The next call overwrites them. */
  picked(): Int32Array {
    const { extent, entityById, listed } = this.entities;
    const { array } = this.list;
    return array.subarray(
      0,
      this.runtime.kernels.listPicked(extent, entityById.array.byteOffset, listed, array.byteOffset),
    );
  }

  /** The places among the first so many marks that are not 0. It shares its list with `picked`. */
  marked(marks: Uint8Array, length = this.entities.extent): Int32Array {
    const { array } = this.list;
    return array.subarray(0, this.runtime.kernels.listMarked(marks.byteOffset, length, array.byteOffset));
  }

  /** The greatest value that the last loop has seen, or 0. */
  greatest(): number {
    const { array } = this.maxima;
    let greatest = 0;
    for (let at = 0; at < array.length; at++) if (at % LINE < 4 && array[at] > greatest) greatest = array[at];
    array.fill(0);
    return greatest;
  }
}
