// The globals that all kernels share. `KernelRuntime` sets them in every thread's instance.
import { Bytes, Ints } from "./columns.kernel";

/** This instance's number, from 0, and the entries that a per-entity array has. */
export let thread: i32 = 0;
export let capacity: i32 = 0;
/** By entity: 1 for one that a loop has picked for its system. */
export let picked: Bytes = changetype<Bytes>(0);
/** For each thread, a cache line apart: the greatest value that it has seen in this loop. */
export let greatest: usize = 0;
/** See src/world/route-table.ts. */
export let routeTable: Ints = changetype<Ints>(0);
