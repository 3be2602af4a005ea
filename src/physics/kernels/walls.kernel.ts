// What the walls about a point mean to one who stands there, four walls at a time.
import {
  add,
  at,
  clampToUnit,
  cross,
  dot,
  float,
  greatestLane,
  int,
  leastLane,
  mul,
  sub,
  sumLanes,
} from "../../engine/kernels/simd.kernel";
import { Block, offCentre, wallsAround } from "./wall-lists.kernel";

/** The way from each wall of a block to a point, along the axis whose first vector is given. */
function offsetsFrom(block: usize, x: v128, y: v128, axis: i32): v128 {
  const fromX = sub(x, v128.load(block + Block.x0));
  const fromY = sub(y, v128.load(block + Block.y0));
  const alongX = sub(v128.load(block + Block.x1), v128.load(block + Block.x0));
  const alongY = sub(v128.load(block + Block.y1), v128.load(block + Block.y0));
  const lengthSquared = add(dot(alongX, alongY, alongX, alongY), f32x4.splat(1e-12));
  const t = inline.always(clampToUnit(f32x4.div(dot(fromX, fromY, alongX, alongY), lengthSquared)));
  return axis === Block.x0 ? sub(fromX, mul(t, alongX)) : sub(fromY, mul(t, alongY));
}

/** The distance from a point to the nearest wall, or `most` if that is less. */
export function distanceToWall(x: f32, y: f32, most: f32): f32 {
  let nearest = most;
  for (let block = wallsAround(x, y, most); load<f32>(block) < nearest + offCentre; block += Block.size) {
    const offsetX = inline.always(offsetsFrom(block, f32x4.splat(x), f32x4.splat(y), Block.x0));
    const offsetY = inline.always(offsetsFrom(block, f32x4.splat(x), f32x4.splat(y), Block.y0));
    nearest = min(nearest, sqrt(inline.always(leastLane(dot(offsetX, offsetY, offsetX, offsetY)))));
  }
  return nearest;
}

/** What `feelWalls` found: a direction away from the walls, as long as the nearest is near, from 0 to 1. */
export let awayX: f32 = 0;
export let awayY: f32 = 0;

/**
 * Averages the normals of the walls within `range` of a body's edge, the nearer with more weight. So a
 * pillar of many segments counts as one wall, and the two sides of a passage cancel in its middle.
 */
export function feelWalls(x: f32, y: f32, radius: f32, range: f32): void {
  const reach = radius + range;
  const zero = f32x4.splat(0);
  // biome-ignore format: the sums
  let sumX = zero, sumY = zero, total = zero, nearest = zero;
  for (let block = wallsAround(x, y, reach); load<f32>(block) < reach + offCentre; block += Block.size) {
    const offsetX = inline.always(offsetsFrom(block, f32x4.splat(x), f32x4.splat(y), Block.x0));
    const offsetY = inline.always(offsetsFrom(block, f32x4.splat(x), f32x4.splat(y), Block.y0));
    const distance = f32x4.sqrt(dot(offsetX, offsetY, offsetX, offsetY));
    const nearness = inline.always(clampToUnit(f32x4.div(sub(f32x4.splat(reach), distance), f32x4.splat(range))));
    const weight = f32x4.div(mul(nearness, nearness), add(distance, f32x4.splat(1e-6)));
    sumX = add(sumX, mul(weight, offsetX));
    sumY = add(sumY, mul(weight, offsetY));
    total = add(total, mul(nearness, nearness));
    nearest = f32x4.pmax(nearest, nearness);
  }
  const scale = greatestLane(nearest) / (sumLanes(total) + 1e-12);
  awayX = sumLanes(sumX) * scale;
  awayY = sumLanes(sumY) * scale;
}

/**
 * Drops from a list of indices into `xs`, `ys` those that a wall hides from (x, y). Returns its length.
 * All lie within `range`, and no wall within `clear`.
 */
export function dropHidden(
  list: usize,
  length: i32,
  xs: usize,
  ys: usize,
  x: f32,
  y: f32,
  range: f32,
  clear: f32,
): i32 {
  const walls = wallsAround(x, y, range);
  let kept = 0;
  for (let i = 0; i < length; i++) {
    const index = int(list, i);
    const dx = float(xs, index) - x;
    const dy = float(ys, index) - y;
    const distance = sqrt(dx * dx + dy * dy);
    store<i32>(at(list, kept), index);
    kept += i32(distance < clear || !inline.always(isHidden(walls, x, y, dx, dy, distance + offCentre)));
  }
  return kept;
}

function isHidden(walls: usize, x: f32, y: f32, toX: f32, toY: f32, reach: f32): bool {
  const zero = f32x4.splat(0);
  const dx = f32x4.splat(toX);
  const dy = f32x4.splat(toY);
  for (let block = walls; load<f32>(block) < reach; block += Block.size) {
    const ax = sub(v128.load(block + Block.x0), f32x4.splat(x));
    const ay = sub(v128.load(block + Block.y0), f32x4.splat(y));
    const bx = sub(v128.load(block + Block.x1), f32x4.splat(x));
    const by = sub(v128.load(block + Block.y1), f32x4.splat(y));
    const ownSide = cross(ax, ay, sub(bx, ax), sub(by, ay));
    const otherSide = sub(ownSide, cross(dx, dy, sub(bx, ax), sub(by, ay)));
    const isBeyond = f32x4.lt(mul(ownSide, otherSide), zero);
    const isBetweenEnds = f32x4.le(mul(cross(dx, dy, ax, ay), cross(dx, dy, bx, by)), zero);
    if (v128.any_true(v128.and(isBeyond, isBetweenEnds))) return true;
  }
  return false;
}
