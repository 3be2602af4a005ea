// Walks the tree of wall segments that src/geometry/segment-tree.ts builds.
import { append, at, cross, firstLanes, float, gather, int } from "./simd";

let boxes: usize = 0;
let links: usize = 0;
let nodeCount: i32 = 0;
let segments: usize = 0;

export function bindWalls(boxArray: usize, linkArray: usize, count: i32, segmentArray: usize): void {
  boxes = boxArray;
  links = linkArray;
  nodeCount = count;
  segments = segmentArray;
}

/** The next leaf from `from` on whose box comes within `range` of the point, or `nodeCount`. */
function nextLeaf(from: i32, x: f32, y: f32, range: f32): i32 {
  // A box is stored as (left, bottom, -right, -top), so one comparison tests all four sides.
  const limits = f32x4(x + range, y + range, range - x, range - y);
  let node = from;
  while (node < nodeCount) {
    const link = int(links, node);
    if (i32x4.all_true(f32x4.le(v128.load(at(boxes, 4 * node)), limits))) {
      if (link < 0) break;
      node++;
    } else {
      node = link < 0 ? node + 1 : link;
    }
  }
  return node;
}

let offsetX: f32 = 0;
let offsetY: f32 = 0;

/** The distance from a leaf's wall to a point. The way from the one to the other goes into the offsets. */
function measureFrom(leaf: i32, x: f32, y: f32): f32 {
  const wall = at(segments, 4 * ~int(links, leaf));
  const fromX = x - float(wall, 0);
  const fromY = y - float(wall, 1);
  const alongX = float(wall, 2) - float(wall, 0);
  const alongY = float(wall, 3) - float(wall, 1);
  const share = (fromX * alongX + fromY * alongY) / (alongX * alongX + alongY * alongY + 1e-12);
  const t = min<f32>(1, max<f32>(0, share));
  offsetX = fromX - t * alongX;
  offsetY = fromY - t * alongY;
  return sqrt(offsetX * offsetX + offsetY * offsetY);
}

/** The distance from a point to the nearest wall, or `most` if that is less. */
export function distanceToWall(x: f32, y: f32, most: f32): f32 {
  let nearest = most;
  for (let leaf = nextLeaf(0, x, y, most); leaf < nodeCount; leaf = nextLeaf(leaf + 1, x, y, nearest)) {
    nearest = min(nearest, inline.always(measureFrom(leaf, x, y)));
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
  let sumX: f32 = 0;
  let sumY: f32 = 0;
  let total: f32 = 1e-12;
  let nearest: f32 = 0;
  for (let leaf = nextLeaf(0, x, y, reach); leaf < nodeCount; leaf = nextLeaf(leaf + 1, x, y, reach)) {
    const distance = inline.always(measureFrom(leaf, x, y));
    const nearness = min<f32>(1, max<f32>(0, (reach - distance) / range));
    const weight = nearness * nearness;
    sumX += (weight * offsetX) / (distance + 1e-6);
    sumY += (weight * offsetY) / (distance + 1e-6);
    total += weight;
    nearest = max(nearest, nearness);
  }
  awayX = (sumX * nearest) / total;
  awayY = (sumY * nearest) / total;
}

/** Drops from a list of indices into `xs`, `ys` those that a wall hides from (x, y). Returns its length. */
export function dropHidden(list: usize, length: i32, xs: usize, ys: usize, x: f32, y: f32, range: f32): i32 {
  const zero = f32x4.splat(0);
  let count = length;
  for (let leaf = nextLeaf(0, x, y, range); leaf < nodeCount; leaf = nextLeaf(leaf + 1, x, y, range)) {
    const wall = at(segments, 4 * ~int(links, leaf));
    const ax = f32x4.splat(float(wall, 0) - x);
    const ay = f32x4.splat(float(wall, 1) - y);
    const bx = f32x4.splat(float(wall, 2) - x);
    const by = f32x4.splat(float(wall, 3) - y);
    const alongX = f32x4.sub(bx, ax);
    const alongY = f32x4.sub(by, ay);
    const ownSide = cross(ax, ay, alongX, alongY);
    let kept = 0;
    for (let i = 0; i < count; i += 4) {
      const indices = at(list, i);
      const dx = f32x4.sub(inline.always(gather(xs, indices)), f32x4.splat(x));
      const dy = f32x4.sub(inline.always(gather(ys, indices)), f32x4.splat(y));
      const otherSide = f32x4.sub(ownSide, cross(dx, dy, alongX, alongY));
      const beyond = f32x4.lt(f32x4.mul(ownSide, otherSide), zero);
      const betweenEnds = f32x4.le(f32x4.mul(cross(dx, dy, ax, ay), cross(dx, dy, bx, by)), zero);
      const visible = v128.andnot(firstLanes(count - i), v128.and(beyond, betweenEnds));
      kept = inline.always(append(list, kept, v128.load(indices), visible));
    }
    count = kept;
  }
  return count;
}
