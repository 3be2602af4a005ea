// What a worker thread runs. It is text, so that it needs no file of its own in any bundle. See `WorkerPool` for the protocol.

/** Places in the shared board. Those that threads fight over lie a cache line apart. */
export const BOARD = {
  unclaimed: 0,
  done: 16,
  round: 32,
  sleepers: 33,
  failed: 34,
  loop: 48,
  length: 49,
  chunk: 50,
  bindings: 51,
  size: 64,
} as const;
export const MOST_ARGUMENTS = 12;
/** A thread looks for work so many times before it sleeps, which bridges the gaps within a step. */
const SPINS = 300_000;

export const WORKER_SCRIPT = `
const port = typeof postMessage === "function" ? self : require("node:worker_threads").parentPort;
port.onmessage = ({ data: { module, memory, board, numbers, names, thread } }) => {
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  const members = names.map((name) => exports[name]);
  const n = numbers;
  const formulas = [];
  // Growing by nothing brings this thread's view of the memory up to date.
  const codeOfFormula = () => (memory.grow(0), new Uint8Array(memory.buffer, n[1], n[2]).slice());
  const load = () => new WebAssembly.Instance(new WebAssembly.Module(codeOfFormula()), { env: { memory }, kernels: exports });
  let bindings = 0;
  port.postMessage("ready");
  for (let spins = 0; ; spins++) {
    const round = Atomics.load(board, ${BOARD.round});
    const left = Atomics.load(board, ${BOARD.unclaimed}) > 0 ? Atomics.sub(board, ${BOARD.unclaimed}, 1) : 0;
    if (left > 0) {
      if (bindings !== board[${BOARD.bindings}]) {
        bindings = board[${BOARD.bindings}];
        for (let i = 0; i < members.length; i++) if (typeof members[i] === "object") members[i].value = n[${MOST_ARGUMENTS} + i];
        exports.thread.value = thread;
      }
      const from = (left - 1) * board[${BOARD.chunk}];
      const to = Math.min(from + board[${BOARD.chunk}], board[${BOARD.length}]);
      try {
        const number = board[${BOARD.loop}];
        const loop = number < 0 ? (formulas[-number] ??= load().exports.run) : members[number];
        loop(from, to, ${Array.from({ length: MOST_ARGUMENTS }, (_, i) => `n[${i}]`)});
      } catch {
        Atomics.store(board, ${BOARD.failed}, 1);
      }
      Atomics.add(board, ${BOARD.done}, 1);
      spins = 0;
    } else if (spins > ${SPINS}) {
      Atomics.add(board, ${BOARD.sleepers}, 1);
      if (Atomics.load(board, ${BOARD.unclaimed}) <= 0) Atomics.wait(board, ${BOARD.round}, round);
      Atomics.sub(board, ${BOARD.sleepers}, 1);
      spins = 0;
    }
  }
};`;
