// The walls about a point, nearest first and four to a block. A list is made from the tree of
// src/geometry/segment-tree.ts, and kept for its cell. It depends on the cell and the walls alone.
import { thread } from "../../engine/kernels/bindings.kernel";
import { at, float, int } from "../../engine/kernels/simd.kernel";
import {
  wallArenaBytes,
  wallArenas,
  wallBoxes,
  wallCellsInRow,
  wallLinks,
  wallNodeCount,
  wallOverflow,
  wallSegments,
  wallSlotCount,
  wallSlots,
  wallVersion,
} from "./bindings.kernel";

/** In metres: a cell's side, and how far beyond any point of it its list reaches. */
const CELL: f32 = 2;
const HORIZON: f32 = 4.25;
/** Walls are sorted into so many rings about the list's centre. */
const RINGS = 32;

/** A block's vectors, in bytes. No wall from this block on is nearer to the centre than `least`. A last block has only that. */
// biome-ignore format: a layout
export enum Block { least = 0, x0 = 16, y0 = 32, x1 = 48, y1 = 64, size = 80 }

/** This thread's pairs of a cell's key and its list. A cell takes the slot from any other. */
let slots: usize = 0;
/** Starts with a count for each ring and the empty list. It has room for a list of every wall. */
let arena: usize = 0;
let free: usize = 0;
let version: i32 = 0;

/** How far the point of the last `wallsAround` lies from its list's centre. */
export let offCentre: f32 = 0;

function startAnew(): void {
  version = wallVersion;
  slots = at(wallSlots, 2 * wallSlotCount * thread);
  arena = wallArenas + usize(wallArenaBytes) * thread;
  store<f32>(at(arena, RINGS), Infinity);
  forget();
}

function forget(): void {
  memory.fill(slots, 0, usize(wallSlotCount) << 3);
  free = at(arena, RINGS + 4);
}

/** The first block of a list with at least the walls within `range` of a point. It is good until the next call. */
export function wallsAround(x: f32, y: f32, range: f32): usize {
  if (version !== wallVersion) startAnew();
  offCentre = 0;
  if (range > HORIZON) return makeList(x, y, range, false);
  const column = i32(floor(x / CELL));
  const row = i32(floor(y / CELL));
  const centreX = (f32(column) + 0.5) * CELL;
  const centreY = (f32(row) + 0.5) * CELL;
  offCentre = sqrt((x - centreX) * (x - centreX) + (y - centreY) * (y - centreY));
  const slot = at(slots, 2 * ((row * wallCellsInRow + column) & (wallSlotCount - 1)));
  const key = (row << 16) + column;
  if (int(slot, 0) !== key || int(slot, 1) === 0) {
    const list = makeList(centreX, centreY, HORIZON + 0.71 * CELL, true);
    store<i32>(slot, key);
    store<usize>(at(slot, 1), list);
  }
  return load<usize>(at(slot, 1));
}

/** A counting sort by ring. */
function makeList(x: f32, y: f32, range: f32, isKept: bool): usize {
  const width = range / f32(RINGS);
  memory.fill(arena, 0, RINGS << 2);
  for (let leaf = nextLeaf(0, x, y, range); leaf < wallNodeCount; leaf = nextLeaf(leaf + 1, x, y, range)) {
    const ring = ringOf(leaf, x, y, width);
    if (ring < RINGS) store<i32>(at(arena, ring), int(arena, ring) + 1);
  }
  let count = 0;
  for (let ring = 0; ring < RINGS; ring++) {
    const members = int(arena, ring);
    store<i32>(at(arena, ring), count);
    count += members;
  }
  if (count === 0) return at(arena, RINGS);
  const length = usize((count + 3) >> 2) * Block.size;
  if (free + length + 16 > arena + wallArenaBytes) {
    forget();
    store<u8>(wallOverflow, 1);
  }
  const list = free;
  if (isKept) free += length + 16;
  // Spare lanes get a wall of no length, far away.
  for (let vector = Block.x0; vector < Block.size; vector += 16)
    v128.store(list + length - Block.size + vector, f32x4.splat(-1e6));
  store<f32>(list + length, Infinity);
  for (let leaf = nextLeaf(0, x, y, range); leaf < wallNodeCount; leaf = nextLeaf(leaf + 1, x, y, range)) {
    const ring = ringOf(leaf, x, y, width);
    if (ring >= RINGS) continue;
    const place = int(arena, ring);
    store<i32>(at(arena, ring), place + 1);
    const lane = at(list + usize(place >> 2) * Block.size, place & 3);
    // A centimetre is more than any rounding.
    store<f32>(lane, f32(ring) * width - 0.01);
    for (let i = 0; i < 4; i++)
      store<f32>(at(lane + Block.x0, 4 * i), float(wallSegments, 4 * ~int(wallLinks, leaf) + i));
  }
  return list;
}

function ringOf(leaf: i32, x: f32, y: f32, width: f32): i32 {
  const wall = at(wallSegments, 4 * ~int(wallLinks, leaf));
  const fromX = x - float(wall, 0);
  const fromY = y - float(wall, 1);
  const alongX = float(wall, 2) - float(wall, 0);
  const alongY = float(wall, 3) - float(wall, 1);
  const share = (fromX * alongX + fromY * alongY) / (alongX * alongX + alongY * alongY + 1e-12);
  const t = min<f32>(1, max<f32>(0, share));
  return i32(sqrt((fromX - t * alongX) * (fromX - t * alongX) + (fromY - t * alongY) * (fromY - t * alongY)) / width);
}

/** The next leaf from `from` on whose box comes within `range` of the point, or `wallNodeCount`. */
function nextLeaf(from: i32, x: f32, y: f32, range: f32): i32 {
  // A box is stored as (left, bottom, -right, -top), so one comparison tests all four sides.
  const limits = f32x4(x + range, y + range, range - x, range - y);
  let node = from;
  while (node < wallNodeCount) {
    const link = int(wallLinks, node);
    if (i32x4.all_true(f32x4.le(v128.load(at(wallBoxes, 4 * node)), limits))) {
      if (link < 0) break;
      node++;
    } else {
      node = link < 0 ? node + 1 : link;
    }
  }
  return node;
}
