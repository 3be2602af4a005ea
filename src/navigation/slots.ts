import { hypot } from "../engine/math.ts";
import type { Point } from "../geometry/segments.ts";
import { lengthOf, type Reach } from "./reach.ts";

/** The rows of a hexagonal lattice are this many spacings apart. */
const ROW = Math.sqrt(3) / 2;
/** Every point is within this many spacings of a node of that lattice. */
const COVER = 0.58;
const NEIGHBOURS = [1, 0, 0, 1, -1, 1, -1, 0, 0, -1, 1, -1];
/** A slot that a wall has moved may come this near to another, as a share of the spacing. */
const SQUEEZE = 0.85;
/** A slot is cut off from its squad if the walk to it is longer than the straight line by this factor and a spacing. */
const LONGEST_DETOUR = 2;

/** One number for a node of a lattice. The widest floor is under a million of the smallest bodies across. */
const keyOf = (column: number, row: number): number => column + row * 4_000_000;

/** The slots that have been given out, in a grid of squares. */
export class TakenSlots {
  private readonly side: number;
  private readonly squares = new Map<number, { at: Point; room: number }[]>();

  /** `widest` is the most `room` that any slot will need. */
  constructor(widest: number) {
    this.side = 2 * widest;
  }

  /** Takes a slot that needs `room` metres round it, unless that overlaps another's. Returns whether it did. */
  take(at: Point, room: number): boolean {
    const key = keyOf(Math.floor(at[0] / this.side), Math.floor(at[1] / this.side));
    for (let i = 0; i < 9; i++) {
      for (const other of this.squares.get(key + keyOf((i % 3) - 1, Math.floor(i / 3) - 1)) ?? []) {
        if (hypot(other.at[0] - at[0], other.at[1] - at[1]) < other.room + room - 1e-6) return false;
      }
    }
    const square = this.squares.get(key) ?? [];
    square.push({ at, room });
    this.squares.set(key, square);
    return true;
  }
}

/** The room that a slot needs round it, in metres. */
export const roomFor = (radius: number, spacing: number): number => Math.max(radius, (SQUEEZE * spacing) / 2);

/** Moves a slot of a formation off the walls. It is undefined if the slot is not on the same floor as the start. */
export function placeSlot(reach: Reach, wanted: Point, spacing: number): Point | undefined {
  const slot = reach.nearest(wanted, COVER * spacing);
  const path = slot && reach.pathTo(slot);
  if (!slot || !path) return undefined;
  return lengthOf(path) <= LONGEST_DETOUR * lengthOf([reach.start, slot]) + spacing ? slot : undefined;
}

/**
 * Takes up to `count` free slots round the start of `reach`, nearest on foot first. They lie on a hexagonal lattice,
 * which is flooded from the start, so they fill a room before they spill out of its door. The lattice has rows that
 * run `ahead`, a unit vector.
 */
export function floodSlots(reach: Reach, count: number, spacing: number, ahead: Point, taken: TakenSlots): Point[] {
  const { start, radius } = reach;
  const slots: Point[] = [];
  const seen = new Set<number>();
  /** By falling cost. */
  const open: { a: number; b: number; slot: Point; cost: number }[] = [];
  const visit = (a: number, b: number): void => {
    if (seen.has(keyOf(a, b))) return;
    seen.add(keyOf(a, b));
    const [along, across] = [spacing * (a + b / 2), spacing * ROW * b];
    const node: Point = [
      start[0] + along * ahead[0] - across * ahead[1],
      start[1] + along * ahead[1] + across * ahead[0],
    ];
    const slot = reach.nearest(node, COVER * spacing);
    const path = slot && reach.pathTo(slot);
    if (!slot || !path) return;
    // A slot that a wall has moved comes after its neighbours, or it would crowd out two that are in their places.
    const cost = lengthOf(path) + 3 * lengthOf([node, slot]);
    open.splice(open.findLastIndex((other) => other.cost > cost) + 1, 0, { a, b, slot, cost });
  };
  visit(0, 0);
  for (let next = open.pop(); next && slots.length < count; next = open.pop()) {
    if (taken.take(next.slot, roomFor(radius, spacing))) slots.push(next.slot);
    for (let i = 0; i < NEIGHBOURS.length; i += 2) visit(next.a + NEIGHBOURS[i], next.b + NEIGHBOURS[i + 1]);
  }
  return slots;
}
