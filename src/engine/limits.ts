// The limits on the size of input. Each is checked before the work that it bounds.

/** The most agents that a scene may have. */
export const MOST_AGENTS = 2_000_000;
/** The most threads that one simulation may use. */
export const MOST_THREADS = 64;
/** The most corners in a scene or a floor plan, summed over all its shapes and walls. */
export const MOST_CORNERS = 500_000;
/** The longest side of a floor, in metres. At this distance from the origin a 32-bit float steps by 1 mm. */
export const WIDEST_FLOOR = 10_000;
/** The most cells in a tile map, summed over all its layers. */
export const MOST_CELLS = 20_000_000;
/** The most rows in a recording. */
export const MOST_ROWS = 10_000_000;
/** The deepest nesting of brackets, XML elements, WKT collections and DXF blocks. */
export const DEEPEST = 64;
/** The most lists, objects and elements in a JSON or an XML file. */
export const MOST_PARTS = MOST_AGENTS + MOST_CORNERS;

const MEGABYTE = 1_000_000;
/** The largest size of each kind of file, in bytes. */
export const MOST_BYTES = {
  scene: 64 * MEGABYTE,
  plan: 64 * MEGABYTE,
  recording: 400 * MEGABYTE,
  save: 2000 * MEGABYTE,
} as const;

/** Formats a whole number with commas between the thousands, whatever the locale. */
export const counted = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

export const TOO_MANY_CORNERS = `it has over ${counted(MOST_CORNERS)} corners, which is the limit. Simplify it, or take a part of it.`;
export const TOO_DEEP = `it is nested too deeply: the limit is ${DEEPEST} levels. Check its brackets.`;
