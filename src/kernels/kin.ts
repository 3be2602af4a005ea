// Sums over the neighbours of an agent's own kind: Ohnishi, equations 4 to 7 and 12.
import { agentCount, entityOfRank, found, xOfRank, yOfRank } from "./grid";
import { searchAround } from "./neighbours";
import { at, decay, dot, firstLanes, float, gather, int, sumLanes } from "./simd";

let kindOfRank: usize = 0;

function sortByRank(byEntity: usize, byRank: usize): void {
  for (let rank = 0; rank < agentCount; rank++) store<i32>(at(byRank, rank), int(byEntity, int(entityOfRank, rank)));
}

/** `kinds` holds a number for each entity. Those with the same one are kin; those with 0 take no part. */
export function bindKin(kinds: usize, scratch: usize): void {
  kindOfRank = scratch;
  sortByRank(kinds, scratch);
}

/** A mask of the kin among the four neighbours from the `i`th on. */
function kinAmong(i: i32, count: i32, kind: i32): v128 {
  return v128.and(firstLanes(count - i), i32x4.eq(inline.always(gather(kindOfRank, at(found, i))), i32x4.splat(kind)));
}

/**
 * The derivatives of two fields a and b along one axis. Each is the difference between the field's means
 * over the two half discs, weighted by e^(-r/λ), over the sum of their plain mean distances along the
 * axis. An empty half counts as the agent's own value at no distance.
 */
function differentiateAlong(
  rank: i32,
  count: i32,
  along: usize,
  a: usize,
  b: usize,
  lambda: f32,
  outA: usize,
  outB: usize,
): void {
  const zero = f32x4.splat(0);
  const one = f32x4.splat(1);
  const kind = int(kindOfRank, rank);
  const x = f32x4.splat(float(xOfRank, rank));
  const y = f32x4.splat(float(yOfRank, rank));
  const ownA = f32x4.splat(float(a, rank));
  const ownB = f32x4.splat(float(b, rank));
  const perLambda = f32x4.splat(1 / lambda);
  let upA = zero;
  let upB = zero;
  let upWeight = zero;
  let upDistance = zero;
  let upCount = zero;
  let downA = zero;
  let downB = zero;
  let downWeight = zero;
  let downDistance = zero;
  let downCount = zero;
  for (let i = 0; i < count; i += 4) {
    const others = at(found, i);
    const dx = f32x4.sub(inline.always(gather(xOfRank, others)), x);
    const dy = f32x4.sub(inline.always(gather(yOfRank, others)), y);
    const offset = along === xOfRank ? dx : dy;
    const kin = inline.always(kinAmong(i, count, kind));
    const up = v128.and(kin, f32x4.gt(offset, zero));
    const down = v128.and(kin, f32x4.lt(offset, zero));
    const weight = inline.always(decay(f32x4.mul(f32x4.sqrt(dot(dx, dy, dx, dy)), perLambda)));
    // Differences from the agent's own value, so that a uniform field gives exactly zero.
    const termA = f32x4.mul(weight, f32x4.sub(inline.always(gather(a, others)), ownA));
    const termB = f32x4.mul(weight, f32x4.sub(inline.always(gather(b, others)), ownB));
    upA = f32x4.add(upA, v128.and(up, termA));
    upB = f32x4.add(upB, v128.and(up, termB));
    upWeight = f32x4.add(upWeight, v128.and(up, weight));
    upDistance = f32x4.add(upDistance, v128.and(up, offset));
    upCount = f32x4.add(upCount, v128.and(up, one));
    downA = f32x4.add(downA, v128.and(down, termA));
    downB = f32x4.add(downB, v128.and(down, termB));
    downWeight = f32x4.add(downWeight, v128.and(down, weight));
    downDistance = f32x4.sub(downDistance, v128.and(down, offset));
    downCount = f32x4.add(downCount, v128.and(down, one));
  }
  // A few neighbours almost on the axis would otherwise give a derivative without bound.
  const span = max(lambda / 4, meanOf(upDistance, upCount) + meanOf(downDistance, downCount));
  const entity = int(entityOfRank, rank);
  store<f32>(at(outA, entity), (meanOf(upA, upWeight) - meanOf(downA, downWeight)) / span);
  store<f32>(at(outB, entity), (meanOf(upB, upWeight) - meanOf(downB, downWeight)) / span);
}

function meanOf(sums: v128, weights: v128): f32 {
  const weight = sumLanes(weights);
  return weight > 0 ? sumLanes(sums) / weight : 0;
}

/** Writes ∂a/∂x, ∂a/∂y, ∂b/∂x and ∂b/∂y from the kin within `range`. All but the scratch arrays are by entity. */
export function differentiate(
  a: usize,
  b: usize,
  range: f32,
  lambda: f32,
  scratchA: usize,
  scratchB: usize,
  aByX: usize,
  aByY: usize,
  bByX: usize,
  bByY: usize,
): void {
  sortByRank(a, scratchA);
  sortByRank(b, scratchB);
  for (let rank = 0; rank < agentCount; rank++) {
    if (int(kindOfRank, rank) === 0) continue;
    const count = searchAround(rank, range);
    differentiateAlong(rank, count, xOfRank, scratchA, scratchB, lambda, aByX, bByX);
    differentiateAlong(rank, count, yOfRank, scratchA, scratchB, lambda, aByY, bByY);
  }
}

/** Writes, by entity, the sum over the kin within `range` of e^(-r/length) toward each. */
export function sumAttractions(range: f32, length: f32, outX: usize, outY: usize): void {
  const perLength = f32x4.splat(1 / length);
  for (let rank = 0; rank < agentCount; rank++) {
    const kind = int(kindOfRank, rank);
    if (kind === 0) continue;
    const count = searchAround(rank, range);
    const x = f32x4.splat(float(xOfRank, rank));
    const y = f32x4.splat(float(yOfRank, rank));
    let sumX = f32x4.splat(0);
    let sumY = f32x4.splat(0);
    for (let i = 0; i < count; i += 4) {
      const dx = f32x4.sub(inline.always(gather(xOfRank, at(found, i))), x);
      const dy = f32x4.sub(inline.always(gather(yOfRank, at(found, i))), y);
      const distance = f32x4.sqrt(f32x4.pmax(f32x4.splat(1e-12), dot(dx, dy, dx, dy)));
      const falloff = inline.always(decay(f32x4.mul(distance, perLength)));
      const size = v128.and(inline.always(kinAmong(i, count, kind)), f32x4.div(falloff, distance));
      sumX = f32x4.add(sumX, f32x4.mul(size, dx));
      sumY = f32x4.add(sumY, f32x4.mul(size, dy));
    }
    store<f32>(at(outX, int(entityOfRank, rank)), sumLanes(sumX));
    store<f32>(at(outY, int(entityOfRank, rank)), sumLanes(sumY));
  }
}
