import { ownPart } from "../../engine/kernels/agents.kernel";
import { capacity } from "../../engine/kernels/bindings.kernel";
import { at, dot, float, int } from "../../engine/kernels/simd.kernel";
import {
  cellStart,
  columns,
  entityOfRank,
  foundLists,
  laneTable,
  rankOfEntity,
  wallGapOfEntity,
  xOfRank,
  yOfRank,
} from "./bindings.kernel";
import { columnOf, rowOf } from "./grid.kernel";
import { dropHidden } from "./walls.kernel";

/** Whether a wall hid anyone from the last search. */
export let wasOccluded = false;

/** This thread's list of neighbours. */
/* @inline */ export function found(): usize {
  return ownPart(foundLists);
}

/** A bit for each of four ranks in a row that is within range of a point. */
/* @inline */ function nearAmongFour(xs: usize, ys: usize, first: i32, x: f32, y: f32, rangeSquared: v128): i32 {
  const dx = f32x4.sub(v128.load(at(xs, first)), f32x4.splat(x));
  const dy = f32x4.sub(v128.load(at(ys, first)), f32x4.splat(y));
  return i32x4.bitmask(f32x4.le(dot(dx, dy, dx, dy), rangeSquared));
}

/**
 * Puts in `list` the ranks of the others within `range` of an agent and not behind a wall, and
 * returns their number. The list is padded to a whole vector with the agent's own rank.
 */
export function searchAround(rank: i32, range: f32, list: usize = found()): i32 {
  const x = float(xOfRank, rank);
  const y = float(yOfRank, rank);
  const rangeSquared = f32x4.splat(range * range);
  const self = i32x4.splat(rank);
  const left = columnOf(x - range);
  const right = columnOf(x + range) + 1;
  const top = rowOf(y + range);
  const xs = xOfRank;
  const ys = yOfRank;
  const lanes = laneTable;
  let count = 0;
  for (let row = rowOf(y - range); row <= top; row++) {
    const end = int(cellStart, row * columns + right);
    // Eight at a time, so that most rows take one turn, and the processor can foresee the loop's end.
    let other = int(cellStart, row * columns + left);
    do {
      const near =
        nearAmongFour(xs, ys, other, x, y, rangeSquared) | (nearAmongFour(xs, ys, other + 4, x, y, rangeSquared) << 4);
      const own = select(1 << (rank - other), 0, u32(rank - other) < 8);
      const bits = near & ~own & ((1 << min(end - other, 8)) - 1);
      v128.store(at(list, count), i32x4.add(i32x4.splat(other), v128.load(at(lanes, 4 * (bits & 15)))));
      v128.store(
        at(list, count + popcnt(bits & 15)),
        i32x4.add(i32x4.splat(other + 4), v128.load(at(lanes, 4 * (bits >> 4)))),
      );
      count += popcnt(bits);
      other += 8;
    } while (other < end);
  }
  v128.store(at(list, count), self);
  const inRange = count;
  const clear = float(wallGapOfEntity, int(entityOfRank, rank));
  if (count > 0 && clear < range) {
    count = dropHidden(list, count, xOfRank, yOfRank, x, y, range, clear);
    v128.store(at(list, count), self);
  }
  wasOccluded = count < inRange;
  return count;
}

/** `searchAround` for four agents, into four lists that lie `capacity` entries apart. One with a negative range finds nobody. */
/* @entry */ export function searchAroundFour(ranks: v128, ranges: v128, lists: usize): v128 {
  let counts = i32x4.splat(0);
  for (let lane = 0; lane < 4; lane++) {
    const range = f32x4.extract_lane(ranges, 0);
    const count = range >= 0 ? searchAround(i32x4.extract_lane(ranks, 0), range, at(lists, lane * capacity)) : 0;
    counts = i32x4.replace_lane(v128.shuffle<i32>(counts, counts, 1, 2, 3, 0), 3, count);
    ranks = v128.shuffle<i32>(ranks, ranks, 1, 2, 3, 0);
    ranges = v128.shuffle<i32>(ranges, ranges, 1, 2, 3, 0);
  }
  return counts;
}

/** `searchAround` by entity: lists entities in `out`. */
/* @entry */ export function findNeighbours(entity: i32, range: f32, out: usize): i32 {
  const count = searchAround(int(rankOfEntity, entity), range);
  for (let i = 0; i < count; i++) store<i32>(at(out, i), int(entityOfRank, int(found(), i)));
  return count;
}
