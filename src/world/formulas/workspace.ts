import type { Block } from "../../engine/heap.ts";
import type { World } from "../world.ts";
import type { Workspace } from "./stages.ts";

/** The one `Workspace` of a world. Its contents last for one run of one formula. */
export class SharedWorkspace implements Workspace {
  readonly rows: Block<"f32">;
  readonly marks: Block<"u8">;
  readonly lists: Block<"i32">;
  worklist = 0;
  private readonly world: World;
  private width = 0;

  constructor(world: World) {
    this.world = world;
    this.rows = world.heap.allocate("f32", 0);
    this.marks = world.scratch("u8");
    this.lists = world.scratch("i32", 4 * world.loops.threads);
    world.storage.onGrowth(() => this.makeRoom());
  }

  /** Makes sure that a row holds so many fields. It may move the heap's arrays. */
  withRowsOf(width: number): this {
    this.width = Math.max(this.width, width);
    this.makeRoom();
    return this;
  }

  /** Lists the ranks of the marked agents at `worklist`, and returns their number. */
  listMarked(): number {
    const { loops } = this.world;
    const ranks = loops.marked(this.marks.array.subarray(1), loops.agentCount);
    this.worklist = ranks.byteOffset;
    return ranks.length;
  }

  private makeRoom(): void {
    const { heap, storage } = this.world;
    const needed = this.width * storage.capacity;
    if (this.rows.array.length < needed) heap.resize([this.rows], needed);
  }
}
