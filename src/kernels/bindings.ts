// What all kernels share. `Loops.bind` sets these in every thread's instance.
import { Bytes, Ints } from "./columns";

/** This instance's number, from 0, and the entries that a per-entity array has. */
export let thread: i32 = 0;
export let capacity: i32 = 0;
/** By entity: 1 for one that a loop has picked for its system. */
export let picked: Bytes = changetype<Bytes>(0);
/** For each thread, a cache line apart: the greatest value that it has seen in this loop. */
export let greatest: usize = 0;
/** See src/world/route-table.ts. */
export let routeTable: Ints = changetype<Ints>(0);

// The neighbour grid: see grid.ts.
export let cellStart: usize = 0;
export let rows: i32 = 0;
export let columns: i32 = 0;
export let columnsPerMetre: f32 = 0;
export let entityOfRank: usize = 0;
export let rankOfEntity: usize = 0;
export let xOfRank: usize = 0;
export let yOfRank: usize = 0;
export let wallGapOfEntity: usize = 0;
/** Room for a list of neighbours for each thread. */
export let foundLists: usize = 0;

// The tree of src/geometry/segment-tree.ts. `wallVersion` counts up when it or the room for the lists changes.
export let wallBoxes: usize = 0;
export let wallLinks: usize = 0;
export let wallNodeCount: i32 = 0;
export let wallSegments: usize = 0;
export let wallVersion: i32 = 0;

// Each thread's room for its lists of walls: see wall-lists.ts. `wallSlotCount` is a power of two.
export let wallSlots: usize = 0;
export let wallSlotCount: i32 = 0;
export let wallCellsInRow: i32 = 0;
export let wallArenas: usize = 0;
export let wallArenaBytes: i32 = 0;
/** A byte that is set when lists have had to be dropped for lack of room. */
export let wallOverflow: usize = 0;

// Squares over the floor, each with a byte that tells whether it is far from all walls: see grid.ts.
export let openSquares: usize = 0;
export let openColumns: i32 = 0;
export let openRows: i32 = 0;
export let openSide: f32 = 0;
