// Sorts agents into rows 1 m high, and within a row by x, then by id. An agent's place in that
// order is its rank. The order does not depend on entities or on the width of the columns, so
// neither does any sum over neighbours.

import { Agent } from "../../engine/generated/components.kernel";
import { at, float, int } from "../../engine/kernels/simd.kernel";
import {
  cellStart,
  columns,
  columnsPerMetre,
  entityOfRank,
  openColumns,
  openRows,
  openSide,
  openSquares,
  rankOfEntity,
  rows,
  wallGapOfEntity,
  xOfRank,
  yOfRank,
} from "./bindings.kernel";
import { distanceToWall } from "./walls.kernel";

/** `wallGap` is exact up to this distance, in metres. */
const WALL_HORIZON: f32 = 3;
// biome-ignore format: a square's byte
enum Square { unknown, open, walled }

/** Of so many, the one that a place falls in, or the nearest. */
/* @inline */ function slotOf(place: f32, count: i32): i32 {
  const within = f32x4.pmin(f32x4.splat(f32(count - 1)), f32x4.pmax(f32x4.splat(0), f32x4.splat(place)));
  return i32x4.extract_lane(i32x4.trunc_sat_f32x4_s(within), 0);
}

/* @inline */ export function rowOf(y: f32): i32 {
  return slotOf(y, rows);
}

/* @inline */ export function columnOf(x: f32): i32 {
  return slotOf(x * columnsPerMetre, columns);
}

/** The distance from an agent's centre to the nearest wall, in metres, up to `WALL_HORIZON`. */
/* @inline */ export function wallGapOf(agent: i32): f64 {
  return f64(float(wallGapOfEntity, agent));
}

/** The first stage, by entity: its cell goes into `rankOfEntity`, or -1 if it is no agent. */
/* @entry */ export function findCells(from: i32, to: i32, xs: usize, ys: usize): void {
  const perSide: f32 = 1 / openSide;
  for (let entity = from; entity < to; entity++) {
    const x = float(xs, entity);
    const y = float(ys, entity);
    const isAgent = Agent.id[entity] !== 0;
    store<i32>(at(rankOfEntity, entity), isAgent ? rowOf(y) * columns + columnOf(x) : -1);
    if (!isAgent) continue;
    const column = slotOf(x * perSide, openColumns);
    const row = slotOf(y * perSide, openRows);
    const square = openSquares + row * openColumns + column;
    // Two threads may look at one square, and find the same.
    if (load<u8>(square) === Square.unknown) store<u8>(square, isOpen(column, row) ? Square.open : Square.walled);
    store<f32>(
      at(wallGapOfEntity, entity),
      load<u8>(square) === Square.open ? WALL_HORIZON : distanceToWall(x, y, WALL_HORIZON),
    );
  }
}

/** Those at the rim also stand for all that lies beyond it. */
function isOpen(column: i32, row: i32): bool {
  if (column === 0 || row === 0 || column === openColumns - 1 || row === openRows - 1) return false;
  const reach = WALL_HORIZON + 0.72 * openSide;
  return distanceToWall((f32(column) + 0.5) * openSide, (f32(row) + 0.5) * openSide, reach) === reach;
}

/** The second, on one thread: a counting sort by cell. */
/* @entry */ export function sortByCell(extent: i32): void {
  const cells = rows * columns;
  const starts = cellStart;
  const cellOfEntity = rankOfEntity;
  const sorted = entityOfRank;
  memory.fill(starts, 0, usize(cells + 2) << 2);
  // Counts go two places up, so that filling leaves each cell's start in its own place.
  for (let entity = 0; entity < extent; entity++) {
    const count = at(starts, int(cellOfEntity, entity) + 2);
    store<i32>(count, load<i32>(count) + 1);
  }
  store<i32>(at(starts, 1), 0);
  for (let cell = 2, total = 0; cell < cells + 2; cell++) {
    total += int(starts, cell);
    store<i32>(at(starts, cell), total);
  }
  for (let entity = 0; entity < extent; entity++) {
    const cell = int(cellOfEntity, entity);
    if (cell < 0) continue;
    const next = at(starts, cell + 1);
    store<i32>(at(sorted, load<i32>(next)), entity);
    store<i32>(next, load<i32>(next) + 1);
  }
}

/** The third, by cell: an insertion sort, since a cell holds few agents and the cells are in order already. */
/* @entry */ export function sortCells(from: i32, to: i32, xs: usize, ys: usize): void {
  const first = int(cellStart, from);
  const end = int(cellStart, to);
  const sorted = entityOfRank;
  const sortedX = xOfRank;
  for (let rank = first; rank < end; rank++) {
    const entity = int(sorted, rank);
    const x = float(xs, entity);
    const start = int(cellStart, int(rankOfEntity, entity));
    let place = rank;
    for (; place > start && float(sortedX, place - 1) >= x; place--) {
      if (float(sortedX, place - 1) === x && Agent.id[int(sorted, place - 1)] < Agent.id[entity]) break;
      store<f32>(at(sortedX, place), float(sortedX, place - 1));
      store<i32>(at(sorted, place), int(sorted, place - 1));
    }
    store<f32>(at(sortedX, place), x);
    store<i32>(at(sorted, place), entity);
  }
  for (let rank = first; rank < end; rank++) {
    store<f32>(at(yOfRank, rank), float(ys, int(sorted, rank)));
    store<i32>(at(rankOfEntity, int(sorted, rank)), rank);
  }
}
