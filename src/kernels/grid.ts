// Sorts agents into rows 1 m high, and within a row by x, then by id. An agent's place in that
// order is its rank. The order does not depend on entities or on the width of the columns, so
// neither does any sum over neighbours.
import { at, float, int } from "./simd";
import { distanceToWall } from "./walls";

/** `wallGap` is exact up to this distance, in metres. */
const WALL_HORIZON: f32 = 3;

export let cellStart: usize = 0;
export let rows: i32 = 0;
export let columns: i32 = 0;
let columnsPerMetre: f32 = 0;

export let agentCount: i32 = 0;
export let entityOfRank: usize = 0;
export let rankOfEntity: usize = 0;
export let xOfRank: usize = 0;
export let yOfRank: usize = 0;
export let wallGapOfEntity: usize = 0;
/** Room for one list of neighbours. */
export let found: usize = 0;

export function bindGrid(starts: usize, rowCount: i32, columnCount: i32, columnWidth: f32): void {
  cellStart = starts;
  rows = rowCount;
  columns = columnCount;
  columnsPerMetre = 1 / columnWidth;
}

export function bindRanks(entity: usize, rank: usize, x: usize, y: usize, wallGap: usize, list: usize): void {
  entityOfRank = entity;
  rankOfEntity = rank;
  xOfRank = x;
  yOfRank = y;
  wallGapOfEntity = wallGap;
  found = list;
}

export function rowOf(y: f32): i32 {
  return min(rows - 1, max(0, i32(y)));
}

export function columnOf(x: f32): i32 {
  return min(columns - 1, max(0, i32(x * columnsPerMetre)));
}

/** A counting sort of `agents`, a list of entities in id order. */
export function sortAgents(agents: usize, count: i32, xs: usize, ys: usize): void {
  const cells = rows * columns;
  agentCount = count;
  memory.fill(cellStart, 0, usize(cells + 2) << 2);
  // Counts go two places up, so that filling leaves each cell's start in its own place.
  for (let i = 0; i < count; i++) {
    const entity = int(agents, i);
    const cell = inline.always(rowOf(float(ys, entity))) * columns + inline.always(columnOf(float(xs, entity)));
    store<i32>(at(rankOfEntity, entity), cell);
    store<i32>(at(cellStart, cell + 2), int(cellStart, cell + 2) + 1);
  }
  for (let cell = 2, total = 0; cell < cells + 2; cell++) {
    total += int(cellStart, cell);
    store<i32>(at(cellStart, cell), total);
  }
  for (let i = 0; i < count; i++) {
    const entity = int(agents, i);
    const next = at(cellStart, int(rankOfEntity, entity) + 1);
    store<i32>(at(entityOfRank, load<i32>(next)), entity);
    store<i32>(next, load<i32>(next) + 1);
  }
  sortCellsByX(xs);
  for (let rank = 0; rank < count; rank++) {
    const entity = int(entityOfRank, rank);
    const y = float(ys, entity);
    store<f32>(at(yOfRank, rank), y);
    store<i32>(at(rankOfEntity, entity), rank);
    store<f32>(at(wallGapOfEntity, entity), distanceToWall(float(xOfRank, rank), y, WALL_HORIZON));
  }
}

/** A stable insertion sort, since a cell holds few agents. Fills `xOfRank`. */
function sortCellsByX(xs: usize): void {
  for (let rank = 0; rank < agentCount; rank++) {
    const entity = int(entityOfRank, rank);
    const x = float(xs, entity);
    const first = int(cellStart, int(rankOfEntity, entity));
    let place = rank;
    for (; place > first && float(xOfRank, place - 1) > x; place--) {
      store<f32>(at(xOfRank, place), float(xOfRank, place - 1));
      store<i32>(at(entityOfRank, place), int(entityOfRank, place - 1));
    }
    store<f32>(at(xOfRank, place), x);
    store<i32>(at(entityOfRank, place), entity);
  }
}
