import type { Block } from "../engine/heap.ts";
import type { Machine } from "../engine/machine.ts";
import type { NearContact } from "./near-contact.ts";

/** Bodies that pass closer than this are in contact, in metres. */
const CONTACT_MARGIN = 0.02;

/** Collision on the neighbour grid, for mass scenes. The solver is src/kernels/grid-solver.ts. */
export class GridSolver {
  private readonly machine: Machine;
  private readonly near: NearContact;
  private readonly contacts: Block<"u8">;
  private room = 0;

  constructor(machine: Machine, near: NearContact) {
    this.machine = machine;
    this.near = near;
    this.contacts = machine.heap.allocate("u8", machine.kernels.contactBytes());
  }

  /** It may move the heap's arrays. */
  solve(dt: number): void {
    const { kernels, heap } = this.machine;
    let count = this.list();
    if (count > this.room) {
      this.room = Math.ceil(1.5 * count);
      heap.resize([this.contacts], (this.room + 1) * kernels.contactBytes());
      count = this.list();
    }
    kernels.solveContacts(this.contacts.array.byteOffset, count, dt);
  }

  private list(): number {
    const { machine, near } = this;
    const { byteOffset, length } = near.find(CONTACT_MARGIN);
    const nearness = [
      CONTACT_MARGIN,
      near.longest,
      near.reaches.array.byteOffset,
      near.marks.array.byteOffset,
    ] as const;
    machine.run("keepTouching", length, [byteOffset, ...nearness]);
    return machine.kernels.listContacts(byteOffset, length, ...nearness, this.contacts.array.byteOffset, this.room);
  }
}
