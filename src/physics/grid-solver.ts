import type { Block } from "../engine/heap.ts";
import type { KernelRuntime } from "../engine/kernel-runtime.ts";
import type { NearContact } from "./near-contact.ts";

/** Bodies that pass closer than this are in contact, in metres. */
const CONTACT_MARGIN = 0.02;

/** Collision on the neighbour grid, for mass scenes. The solver is kernels/grid-solver.kernel.ts. */
export class GridSolver {
  private readonly runtime: KernelRuntime;
  private readonly near: NearContact;
  private readonly contacts: Block<"u8">;
  private room = 0;

  constructor(runtime: KernelRuntime, near: NearContact) {
    this.runtime = runtime;
    this.near = near;
    this.contacts = runtime.heap.allocate("u8", runtime.kernels.contactBytes());
  }

  /** It may move the heap's arrays. */
  solve(dt: number): void {
    const { kernels, heap } = this.runtime;
    let count = this.list();
    if (count > this.room) {
      this.room = Math.ceil(1.5 * count);
      heap.resize([this.contacts], (this.room + 1) * kernels.contactBytes());
      count = this.list();
    }
    kernels.solveContacts(this.contacts.array.byteOffset, count, dt);
  }

  private list(): number {
    const { runtime, near } = this;
    const { byteOffset, length } = near.find(CONTACT_MARGIN);
    const nearness = [
      CONTACT_MARGIN,
      near.longest,
      near.reaches.array.byteOffset,
      near.marks.array.byteOffset,
    ] as const;
    runtime.run("keepTouching", length, [byteOffset, ...nearness]);
    return runtime.kernels.listContacts(byteOffset, length, ...nearness, this.contacts.array.byteOffset, this.room);
  }
}
