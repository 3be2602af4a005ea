import { BOARD, MOST_ARGUMENTS, WORKER_SCRIPT } from "./worker-script.ts";

/** A loop is cut into so many chunks for each thread, each a multiple of the least. */
const CHUNKS_PER_THREAD = 12;
const LEAST_CHUNK = 256;

/** A kernel or a formula that works on the items from `from` up to `to`. */
export type Loop = (from: number, to: number, ...args: number[]) => void;

/** A page shares memory only if it is cross-origin isolated. */
export const canShareMemory = (): boolean =>
  typeof SharedArrayBuffer === "function" && globalThis.crossOriginIsolated !== false;

/**
 * Worker threads that help with a loop. Each thread claims chunks off a shared board until none is left, and the caller
 * waits only for those that were claimed. So a worker that is slow to wake, or never starts, holds nobody up.
 */
export class WorkerPool {
  /** What the workers' kernels are bound to, by the place of the export's name. */
  readonly bindings: Float64Array;
  private readonly board = new Int32Array(new SharedArrayBuffer(4 * BOARD.size));
  private readonly numbers: Float64Array;
  private readonly stops: (() => void)[] = [];

  constructor(exportCount: number) {
    this.numbers = new Float64Array(new SharedArrayBuffer(8 * (MOST_ARGUMENTS + exportCount)));
    this.bindings = this.numbers.subarray(MOST_ARGUMENTS);
  }

  /** Resolves when the worker is ready, or has failed to start. */
  addWorker(module: WebAssembly.Module, memory: WebAssembly.Memory, names: string[], thread: number): Promise<void> {
    const message = { module, memory, names, thread, board: this.board, numbers: this.numbers };
    return new Promise<void>((resolve) => this.stops.push(startWorker(message, resolve))).catch(() => {});
  }

  /** Call it after a change to `bindings`. */
  rebind(): void {
    this.board[BOARD.bindings]++;
  }

  /** `number` is the place of a kernel's name, or below 0 for a formula, whose arguments then also say where its code lies. */
  share(loop: Loop, number: number, length: number, args: readonly number[]): void {
    const { board } = this;
    const chunk = LEAST_CHUNK * Math.ceil(length / (LEAST_CHUNK * CHUNKS_PER_THREAD * (this.stops.length + 1)));
    const chunks = Math.ceil(length / chunk);
    this.numbers.set(args);
    board[BOARD.loop] = number;
    board[BOARD.length] = length;
    board[BOARD.chunk] = chunk;
    board[BOARD.done] = 0;
    Atomics.store(board, BOARD.unclaimed, chunks);
    Atomics.add(board, BOARD.round, 1);
    if (Atomics.load(board, BOARD.sleepers) > 0) Atomics.notify(board, BOARD.round);
    for (let left = Atomics.sub(board, BOARD.unclaimed, 1); left > 0; left = Atomics.sub(board, BOARD.unclaimed, 1)) {
      loop((left - 1) * chunk, Math.min(left * chunk, length), ...args);
      Atomics.add(board, BOARD.done, 1);
    }
    // A page's own thread may not sleep, and the wait is for one chunk at most.
    while (Atomics.load(board, BOARD.done) < chunks);
    if (board[BOARD.failed]) throw new Error("a worker thread failed.");
  }

  terminate(): void {
    for (const stop of this.stops.splice(0)) stop();
  }
}

/** The engine's only word with its platform. Node is asked at run time, so that no bundler sees a `node:` import. Returns what stops the worker. */
function startWorker(message: object, onSettled: () => void): () => void {
  const threads = globalThis.process?.getBuiltinModule?.("node:worker_threads");
  if (threads) {
    // The flags of the process, such as --input-type, are not for this script.
    const worker = new threads.Worker(WORKER_SCRIPT, { eval: true, execArgv: [] });
    const settle = (): void => {
      worker.unref();
      onSettled();
    };
    worker.once("message", settle).on("error", settle).postMessage(message);
    return () => void worker.terminate();
  }
  const address = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));
  const worker = new Worker(address);
  const settle = (): void => {
    URL.revokeObjectURL(address);
    onSettled();
  };
  Object.assign(worker, { onmessage: settle, onerror: settle }).postMessage(message);
  return () => worker.terminate();
}
