// Sums over the neighbours of an agent's own kind: Ohnishi, equations 4 to 7 and 12.
// `kindOfRank` holds a number for each. Those with the same one are kin; those with 0 take no part.
import { ownPart } from "../../engine/kernels/agents.kernel";
import { at, decay, dot, firstLanes, float, gather, int, sumLanes } from "../../engine/kernels/simd.kernel";
import { entityOfRank, xOfRank, yOfRank } from "../../physics/kernels/bindings.kernel";
import { found, searchAround } from "../../physics/kernels/neighbours.kernel";

/* @entry */ export function sortByRank(from: i32, to: i32, byEntity: usize, byRank: usize): void {
  for (let rank = from; rank < to; rank++) store<i32>(at(byRank, rank), int(byEntity, int(entityOfRank, rank)));
}

/** A mask of the kin among the four neighbours from the `i`th on. */
function kinAmong(kindOfRank: usize, i: i32, count: i32, kind: i32): v128 {
  return v128.and(
    firstLanes(count - i),
    i32x4.eq(inline.always(gather(kindOfRank, at(found(), i))), i32x4.splat(kind)),
  );
}

/**
 * Fills `weights` so that a field's derivative along one axis is the sum of weight times field over the
 * neighbours, less the agent's own value. That is the difference between the field's weighted means over
 * the two half discs, over the sum of their plain mean distances along the axis. An empty half counts as
 * the agent's own value at no distance. On entry `weights` holds the offsets along the axis.
 */
function weighAlong(count: i32, falloffs: usize, weights: usize, leastSpan: f32): void {
  const zero = f32x4.splat(0);
  const one = f32x4.splat(1);
  let upWeight = zero;
  let upDistance = zero;
  let upCount = zero;
  let downWeight = zero;
  let downDistance = zero;
  let downCount = zero;
  for (let i = 0; i < count; i += 4) {
    const offset = v128.load(at(weights, i));
    const falloff = v128.load(at(falloffs, i));
    const up = f32x4.gt(offset, zero);
    const down = f32x4.lt(offset, zero);
    upWeight = f32x4.add(upWeight, v128.and(up, falloff));
    upDistance = f32x4.add(upDistance, v128.and(up, offset));
    upCount = f32x4.add(upCount, v128.and(up, one));
    downWeight = f32x4.add(downWeight, v128.and(down, falloff));
    downDistance = f32x4.sub(downDistance, v128.and(down, offset));
    downCount = f32x4.add(downCount, v128.and(down, one));
  }
  const distances =
    sumLanes(upDistance) / max<f32>(1, sumLanes(upCount)) + sumLanes(downDistance) / max<f32>(1, sumLanes(downCount));
  const span = max(leastSpan, distances);
  // An empty half's scale is infinite, and is masked out.
  const upScale = f32x4.splat(1 / (sumLanes(upWeight) * span));
  const downScale = f32x4.splat(-1 / (sumLanes(downWeight) * span));
  for (let i = 0; i < count; i += 4) {
    const offset = v128.load(at(weights, i));
    const scale = v128.or(v128.and(f32x4.gt(offset, zero), upScale), v128.and(f32x4.lt(offset, zero), downScale));
    v128.store(at(weights, i), f32x4.mul(scale, v128.load(at(falloffs, i))));
  }
}

/**
 * Writes the x and y derivatives of some fields, from the kin within `range`, weighted by e^(-r/λ).
 * For each field, `fields` holds three addresses: its values by rank, and its two derivatives. The last three arrays have a part for each thread.
 */
/* @entry */ export function differentiate(
  from: i32,
  to: i32,
  kindOfRank: usize,
  fields: usize,
  fieldCount: i32,
  range: f32,
  lambda: f32,
  falloffLists: usize,
  weightListsX: usize,
  weightListsY: usize,
): void {
  const falloffs = ownPart(falloffLists);
  const weightsX = ownPart(weightListsX);
  const weightsY = ownPart(weightListsY);
  const perLambda = f32x4.splat(1 / lambda);
  for (let rank = from; rank < to; rank++) {
    const kind = int(kindOfRank, rank);
    if (kind === 0) continue;
    const count = searchAround(rank, range);
    const x = f32x4.splat(float(xOfRank, rank));
    const y = f32x4.splat(float(yOfRank, rank));
    for (let i = 0; i < count; i += 4) {
      const kin = inline.always(kinAmong(kindOfRank, i, count, kind));
      const dx = v128.and(kin, f32x4.sub(inline.always(gather(xOfRank, at(found(), i))), x));
      const dy = v128.and(kin, f32x4.sub(inline.always(gather(yOfRank, at(found(), i))), y));
      v128.store(at(weightsX, i), dx);
      v128.store(at(weightsY, i), dy);
      v128.store(at(falloffs, i), inline.always(decay(f32x4.mul(f32x4.sqrt(dot(dx, dy, dx, dy)), perLambda))));
    }
    // A few neighbours almost on an axis would otherwise give a derivative without bound.
    weighAlong(count, falloffs, weightsX, lambda / 4);
    weighAlong(count, falloffs, weightsY, lambda / 4);
    for (let field = 0; field < fieldCount; field++) {
      const values: usize = int(fields, 3 * field);
      const own = f32x4.splat(float(values, rank));
      let byX = f32x4.splat(0);
      let byY = f32x4.splat(0);
      for (let i = 0; i < count; i += 4) {
        const rise = f32x4.sub(inline.always(gather(values, at(found(), i))), own);
        byX = f32x4.add(byX, f32x4.mul(rise, v128.load(at(weightsX, i))));
        byY = f32x4.add(byY, f32x4.mul(rise, v128.load(at(weightsY, i))));
      }
      store<f32>(at(int(fields, 3 * field + 1), int(entityOfRank, rank)), sumLanes(byX));
      store<f32>(at(int(fields, 3 * field + 2), int(entityOfRank, rank)), sumLanes(byY));
    }
  }
}

/** Writes, by entity, the sum over the kin within `range` of e^(-r/length) toward each. */
/* @entry */ export function sumAttractions(
  from: i32,
  to: i32,
  kindOfRank: usize,
  range: f32,
  length: f32,
  outX: usize,
  outY: usize,
): void {
  const perLength = f32x4.splat(1 / length);
  for (let rank = from; rank < to; rank++) {
    const kind = int(kindOfRank, rank);
    if (kind === 0) continue;
    const count = searchAround(rank, range);
    const x = f32x4.splat(float(xOfRank, rank));
    const y = f32x4.splat(float(yOfRank, rank));
    let sumX = f32x4.splat(0);
    let sumY = f32x4.splat(0);
    for (let i = 0; i < count; i += 4) {
      const dx = f32x4.sub(inline.always(gather(xOfRank, at(found(), i))), x);
      const dy = f32x4.sub(inline.always(gather(yOfRank, at(found(), i))), y);
      const distance = f32x4.sqrt(f32x4.pmax(f32x4.splat(1e-12), dot(dx, dy, dx, dy)));
      const falloff = inline.always(decay(f32x4.mul(distance, perLength)));
      const size = v128.and(inline.always(kinAmong(kindOfRank, i, count, kind)), f32x4.div(falloff, distance));
      sumX = f32x4.add(sumX, f32x4.mul(size, dx));
      sumY = f32x4.add(sumY, f32x4.mul(size, dy));
    }
    store<f32>(at(outX, int(entityOfRank, rank)), sumLanes(sumX));
    store<f32>(at(outY, int(entityOfRank, rank)), sumLanes(sumY));
  }
}
