import { boundsOf, type Point } from "../geometry/segments.ts";

/** Each unit is compared with up to this many others, which bounds the time for a very large squad. */
const MOST_RIVALS = 1000;
/** Swapping ends after this many sweeps at the latest. */
const MOST_SWEEPS = 40;
/** A swap must save more than this many square metres, so that rounding cannot swap a pair back and forth. */
const LEAST_GAIN = 1e-9;

/**
 * Gives each unit one of as many slots, and returns the index of each unit's slot. No two units can swap slots and so
 * lower the sum of their squared distances. Any two therefore end in the order in which they stand, along the line
 * between them, and need not pass each other on straight paths that they walk at the same time. Moving all the slots
 * alike changes nothing.
 */
export function assignSlots(units: readonly Point[], slots: readonly Point[]): number[] {
  const pairs: [unit: number, slot: number][] = [];
  pairByHalves(units, slots, [...units.keys()], [...slots.keys()], pairs);
  const [fromX, fromY] = [0, 1].map((axis) => Float64Array.from(pairs, ([unit]) => units[unit][axis]));
  const [toX, toY] = [0, 1].map((axis) => Float64Array.from(pairs, ([, slot]) => slots[slot][axis]));
  const taken = Float64Array.from(pairs, ([, slot]) => slot);
  for (let sweep = 0, swaps = 1; swaps > 0 && sweep < MOST_SWEEPS; sweep++) {
    swaps = 0;
    for (let a = 0; a < pairs.length; a++) {
      for (let b = nextCrossed(fromX, fromY, toX, toY, a, a); b > 0; b = nextCrossed(fromX, fromY, toX, toY, a, b)) {
        swap(toX, a, b);
        swap(toY, a, b);
        swap(taken, a, b);
        swaps++;
      }
    }
  }
  const result = new Array<number>(units.length);
  for (const [at, [unit]] of pairs.entries()) result[unit] = taken[at];
  return result;
}

type Column = Float64Array;

/** The first of the rivals of unit `a`, after the unit `after`, with which a swap would gain. It is 0 if there is none. */
function nextCrossed(fromX: Column, fromY: Column, toX: Column, toY: Column, a: number, after: number): number {
  const x = fromX[a];
  const y = fromY[a];
  const slotX = toX[a];
  const slotY = toY[a];
  for (let b = after + 1, end = Math.min(fromX.length, a + MOST_RIVALS); b < end; b++) {
    if ((x - fromX[b]) * (slotX - toX[b]) + (y - fromY[b]) * (slotY - toY[b]) < -LEAST_GAIN) return b;
  }
  return 0;
}

function swap(column: Column, a: number, b: number): void {
  const first = column[a];
  column[a] = column[b];
  column[b] = first;
}

/** A first guess: it splits the units and the slots in half along one axis, and pairs up the halves in the same way. */
function pairByHalves(
  units: readonly Point[],
  slots: readonly Point[],
  someUnits: number[],
  someSlots: number[],
  pairs: [number, number][],
): void {
  if (someUnits.length === 1) pairs.push([someUnits[0], someSlots[0]]);
  if (someUnits.length <= 1) return;
  const [a, b] = [boundsOf(someUnits.map((unit) => units[unit])), boundsOf(someSlots.map((slot) => slots[slot]))];
  const axis = (a.right - a.left) * (b.right - b.left) >= (a.top - a.bottom) * (b.top - b.bottom) ? 0 : 1;
  someUnits.sort((one, other) => units[one][axis] - units[other][axis]);
  someSlots.sort((one, other) => slots[one][axis] - slots[other][axis]);
  const half = someUnits.length >> 1;
  pairByHalves(units, slots, someUnits.slice(0, half), someSlots.slice(0, half), pairs);
  pairByHalves(units, slots, someUnits.slice(half), someSlots.slice(half), pairs);
}
