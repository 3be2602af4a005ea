// Compiles the hand-written kernels: the files named *.kernel.ts, which are AssemblyScript.
import { KERNEL_BINARY, MEMORY_FLAGS_AT } from "./generated/binary.ts";

export type { Kernels, LoopArguments } from "./generated/signatures.ts";

/** The bit in a memory import's flags that says that threads share it. */
export const SHARED_MEMORY = 2;

/** Compiled code has no state, so all worlds share it: one module for plain memory, and one for shared. */
const compiled: Promise<WebAssembly.Module>[] = [];

export function compileKernels(isShared: boolean): Promise<WebAssembly.Module> {
  const known = compiled[Number(isShared)];
  if (known) return known;
  const bytes = Uint8Array.from(atob(KERNEL_BINARY), (letter) => letter.charCodeAt(0));
  if (isShared) bytes[MEMORY_FLAGS_AT] |= SHARED_MEMORY;
  compiled[Number(isShared)] = WebAssembly.compile(bytes);
  return compiled[Number(isShared)];
}
