import type { Heap } from "./heap.ts";
import { KERNEL_BINARY } from "./kernel-binary.ts";

/** An address in the heap: a typed array's `byteOffset`. */
type Address = number;

/** The exports of src/kernels, where each is described. */
export interface Kernels {
  firstNonFinite(values: Address, count: number): number;
  bindWalls(boxes: Address, links: Address, nodeCount: number, segments: Address): void;
  bindWallLists(slots: Address, slotCount: number, floorWidth: number, bytes: Address, length: number): void;
  wallListsOverflowed(): number;
  bindGrid(cellStart: Address, rows: number, columns: number, columnWidth: number): void;
  bindRanks(entity: Address, rank: Address, x: Address, y: Address, wallGap: Address, found: Address): void;
  sortAgents(agents: Address, count: number, x: Address, y: Address): void;
  findNeighbours(entity: number, range: number, out: Address): number;
  markContacts(
    x: Address,
    y: Address,
    radius: Address,
    margin: number,
    moveX: Address,
    moveY: Address,
    marks: Address,
    out: Address,
  ): number;
  bindPrivateSpheres(
    velocityX: Address,
    velocityY: Address,
    headingX: Address,
    headingY: Address,
    radius: Address,
    ellipseStep: number,
    fromEdges: boolean,
    strideX: Address,
    strideY: Address,
    edges: Address,
  ): void;
  addPrivateSpheres(
    models: Address,
    model: number,
    desiredSpeed: Address,
    standStill: boolean,
    strength: number,
    sigma: number,
    cosHalfView: number,
    behindWeight: number,
    accelerationX: Address,
    accelerationY: Address,
  ): void;
  lookAround(walkers: Address, outlooks: Address, settings: Address): void;
  bindKin(kinds: Address, scratch: Address): void;
  differentiate(
    fields: Address,
    fieldCount: number,
    range: number,
    lambda: number,
    falloffs: Address,
    weightsX: Address,
    weightsY: Address,
  ): void;
  sumAttractions(range: number, length: number, outX: Address, outY: Address): void;
  addWallPiece(
    out: Address,
    side: number,
    left: number,
    bottom: number,
    spacing: number,
    x: number,
    y: number,
    alongX: number,
    alongY: number,
    weight: number,
    range: number,
  ): void;
}

/** Compiled code has no state, so all worlds share it. */
let compiled: Promise<WebAssembly.Module> | undefined;

export async function loadKernels(heap: Heap): Promise<Kernels> {
  compiled ??= WebAssembly.compile(Uint8Array.from(atob(KERNEL_BINARY), (letter) => letter.charCodeAt(0)));
  const instance = new WebAssembly.Instance(await compiled, { env: { memory: heap.memory } });
  return instance.exports as unknown as Kernels;
}
