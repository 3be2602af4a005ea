// The globals of the neighbour grid and the walls. `KernelRuntime` sets them in every thread's instance.

// The neighbour grid: see grid.kernel.ts.
export let cellStart: usize = 0;
export let rows: i32 = 0;
export let columns: i32 = 0;
export let columnsPerMetre: f32 = 0;
export let entityOfRank: usize = 0;
export let rankOfEntity: usize = 0;
export let xOfRank: usize = 0;
export let yOfRank: usize = 0;
export let wallGapOfEntity: usize = 0;
/** For each mask of four bits: the numbers of its lanes, packed to the front of a vector. */
export let laneTable: usize = 0;
/** Room for a list of neighbours for each thread. */
export let foundLists: usize = 0;

// The tree of src/geometry/segment-tree.ts. `wallVersion` counts up when it or the room for the lists changes.
export let wallBoxes: usize = 0;
export let wallLinks: usize = 0;
export let wallNodeCount: i32 = 0;
export let wallSegments: usize = 0;
export let wallVersion: i32 = 0;

// Each thread's room for its lists of walls: see wall-lists.kernel.ts. `wallSlotCount` is a power of two.
export let wallSlots: usize = 0;
export let wallSlotCount: i32 = 0;
export let wallCellsInRow: i32 = 0;
export let wallArenas: usize = 0;
export let wallArenaBytes: i32 = 0;
/** A byte that is set when lists have had to be dropped for lack of room. */
export let wallOverflow: usize = 0;

// Squares over the floor, each with a byte that tells whether it is far from all walls: see grid.kernel.ts.
export let openSquares: usize = 0;
export let openColumns: i32 = 0;
export let openRows: i32 = 0;
export let openSide: f32 = 0;
