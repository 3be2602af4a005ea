// How much input is taken. Each is checked before the work that it bounds.

export const MOST_AGENTS = 2_000_000;
export const MOST_THREADS = 64;
/** Over all the shapes and walls of a scene or a plan. */
export const MOST_CORNERS = 500_000;
/** In metres. At this distance from the origin a 32-bit float steps by 1 mm. */
export const WIDEST_FLOOR = 10_000;
/** Of a tile map, over all its layers. */
export const MOST_CELLS = 20_000_000;
/** Of a recording. */
export const MOST_ROWS = 10_000_000;
/** Of brackets, elements, collections and blocks. */
export const DEEPEST = 64;
/** Of a JSON or an XML file: lists, objects and elements. */
export const MOST_PARTS = MOST_AGENTS + MOST_CORNERS;

const MEGABYTE = 1_000_000;
export const MOST_BYTES = {
  scene: 64 * MEGABYTE,
  plan: 64 * MEGABYTE,
  recording: 400 * MEGABYTE,
  save: 2000 * MEGABYTE,
} as const;

export const counted = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

export const TOO_MANY_CORNERS = `it has over ${counted(MOST_CORNERS)} corners, which is the limit. Simplify it, or take a part of it.`;
export const TOO_DEEP = `it is nested too deeply: the limit is ${DEEPEST} levels. Check its brackets.`;
