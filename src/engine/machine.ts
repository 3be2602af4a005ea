import { Crew, canShareMemory } from "./crew.ts";
import { type Block, Heap } from "./heap.ts";
import { compileKernels, type Kernels, type LoopArguments } from "./kernels.ts";

/** A shorter loop is done before a second thread has heard of it. */
const LEAST_SHARED = 2048;

type Export = WebAssembly.Global | ((from: number, to: number, ...args: number[]) => void);

/** @internal A heap, and the kernels on it in each thread. */
export class Machine {
  readonly heap: Heap;
  readonly kernels: Kernels;
  readonly threads: number;
  private readonly exports: Export[];
  private readonly places: Map<string, number>;
  private readonly blocks = new Map<string, Block>();
  private readonly crew: Crew | undefined;

  private constructor(heap: Heap, module: WebAssembly.Module, threads: number) {
    const { exports } = new WebAssembly.Instance(module, { env: { memory: heap.memory } });
    this.heap = heap;
    this.kernels = exports as unknown as Kernels;
    this.threads = threads;
    this.exports = Object.values(exports) as Export[];
    this.places = new Map(Object.keys(exports).map((name, place) => [name, place]));
    this.crew = threads > 1 ? new Crew(this.exports.length) : undefined;
    heap.onMove(() => {
      for (const [name, { array }] of this.blocks) this.set(name, array.byteOffset);
    });
  }

  /** It has one thread where memory cannot be shared. */
  static async start(wanted: number): Promise<Machine> {
    const threads = canShareMemory() ? wanted : 1;
    const module = await compileKernels(threads > 1);
    const machine = new Machine(new Heap(threads > 1), module, threads);
    const hire = (_: unknown, i: number) =>
      machine.crew?.hire(module, machine.heap.memory, [...machine.places.keys()], i + 1);
    await Promise.all(Array.from({ length: threads - 1 }, hire));
    return machine;
  }

  /** Keeps the kernels' global of this name, if they have one, at a block's address. */
  bind(name: string, block: Block): void {
    if (!this.places.has(name)) return;
    this.blocks.set(name, block);
    this.set(name, block.array.byteOffset);
  }

  /** Sets a global of src/kernels/bindings.ts. */
  set(name: string, value: number): void {
    const place = this.places.get(name) as number;
    (this.exports[place] as WebAssembly.Global).value = value;
    if (!this.crew || this.crew.bindings[place] === value) return;
    this.crew.bindings[place] = value;
    this.crew.rebind();
  }

  run(name: keyof LoopArguments, length: number, args: readonly number[]): void {
    const place = this.places.get(name) as number;
    const loop = this.exports[place] as Exclude<Export, WebAssembly.Global>;
    if (this.crew && length >= LEAST_SHARED) this.crew.share(loop, place, length, args);
    else loop(0, length, ...args);
  }

  dispose(): void {
    this.crew?.dismiss();
  }
}
