import { type Block, Heap } from "./heap.ts";
import { compileKernels, type Kernels, type LoopArguments } from "./kernels.ts";
import { canShareMemory, type Loop, WorkerPool } from "./worker-pool.ts";

/** Loops with fewer items run on one thread, since waking a worker costs more than it saves. */
const LEAST_SHARED = 2048;

type Export = WebAssembly.Global | Loop;

/** A heap, and the kernels on it in each thread. */
export class KernelRuntime {
  readonly heap: Heap;
  readonly kernels: Kernels;
  readonly threads: number;
  private readonly exports: Export[];
  private readonly places: Map<string, number>;
  private readonly blocks = new Map<string, Block>();
  private readonly pool: WorkerPool | undefined;
  private formulaCount = 0;

  private constructor(heap: Heap, module: WebAssembly.Module, threads: number) {
    const { exports } = new WebAssembly.Instance(module, { env: { memory: heap.memory } });
    this.heap = heap;
    this.kernels = exports as unknown as Kernels;
    this.threads = threads;
    this.exports = Object.values(exports) as Export[];
    this.places = new Map(Object.keys(exports).map((name, place) => [name, place]));
    this.pool = threads > 1 ? new WorkerPool(this.exports.length) : undefined;
    heap.onMove(() => {
      for (const [name, { array }] of this.blocks) this.set(name, array.byteOffset);
    });
  }

  /** It has one thread where memory cannot be shared. */
  static async start(wanted: number): Promise<KernelRuntime> {
    const threads = canShareMemory() ? wanted : 1;
    const module = await compileKernels(threads > 1);
    const runtime = new KernelRuntime(new Heap(threads > 1), module, threads);
    const addWorker = (_: unknown, i: number) =>
      runtime.pool?.addWorker(module, runtime.heap.memory, [...runtime.places.keys()], i + 1);
    await Promise.all(Array.from({ length: threads - 1 }, addWorker));
    return runtime;
  }

  /** Keeps the kernels' global of this name, if they have one, at a block's address. */
  bind(name: string, block: Block): void {
    if (!this.places.has(name)) return;
    this.blocks.set(name, block);
    this.set(name, block.array.byteOffset);
  }

  /** Sets a global of a bindings.kernel.ts. */
  set(name: string, value: number): void {
    const place = this.places.get(name) as number;
    (this.exports[place] as WebAssembly.Global).value = value;
    if (!this.pool || this.pool.bindings[place] === value) return;
    this.pool.bindings[place] = value;
    this.pool.rebind();
  }

  run(name: keyof LoopArguments, length: number, args: readonly number[]): void {
    const place = this.places.get(name) as number;
    const loop = this.exports[place] as Loop;
    if (this.pool && length >= LEAST_SHARED) this.pool.share(loop, place, length, args);
    else loop(0, length, ...args);
  }

  /** Makes a compiled formula ready to run over so many items, with its uniforms at an address. It may move the heap's arrays. */
  load(code: Uint8Array<ArrayBuffer>): (length: number, uniforms: number) => void {
    const { heap, pool } = this;
    const imports = { env: { memory: heap.memory }, kernels: this.kernels as unknown as WebAssembly.ModuleImports };
    const loop = new WebAssembly.Instance(new WebAssembly.Module(code), imports).exports.run as Loop;
    if (!pool) return (length, uniforms) => loop(0, length, uniforms);
    // A worker takes no messages once it has started, so it finds the code in the heap.
    const copy = heap.allocate("u8", code.length);
    copy.array.set(code);
    const number = -++this.formulaCount;
    return (length, uniforms) => {
      if (length < LEAST_SHARED) loop(0, length, uniforms);
      else pool.share(loop, number, length, [uniforms, copy.array.byteOffset, code.length]);
    };
  }

  dispose(): void {
    this.pool?.terminate();
  }
}
