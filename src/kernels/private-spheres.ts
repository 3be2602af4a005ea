// The pair force of the social force model: Battista et al., equations 3, 4 and 9.
import { agentCount, entityOfRank, found, xOfRank, yOfRank } from "./grid";
import { searchAround } from "./neighbours";
import { at, decay, dot, firstLanes, float, gather, int, sumLanes } from "./simd";

/** Lengths count as at least 1 mm, since the force has poles at the ellipse's foci. */
const LEAST_SQUARED: f32 = 1e-6;

let headingX: usize = 0;
let headingY: usize = 0;
let strideX: usize = 0;
let strideY: usize = 0;

/** Works out each agent's stride v Δt e, by rank, into the two scratch arrays. */
export function bindPrivateSpheres(
  velocityX: usize,
  velocityY: usize,
  headingXs: usize,
  headingYs: usize,
  ellipseStep: f32,
  scratchX: usize,
  scratchY: usize,
): void {
  headingX = headingXs;
  headingY = headingYs;
  strideX = scratchX;
  strideY = scratchY;
  for (let rank = 0; rank < agentCount; rank++) {
    const entity = int(entityOfRank, rank);
    const vx = float(velocityX, entity);
    const vy = float(velocityY, entity);
    const length = sqrt(vx * vx + vy * vy) * ellipseStep;
    store<f32>(at(strideX, rank), length * float(headingX, entity));
    store<f32>(at(strideY, rank), length * float(headingY, entity));
  }
}

/**
 * Adds to each agent of `model` the push -∇ V e^(-b/σ) of its neighbours, where b is the semi-minor
 * axis of the ellipse through the agent whose foci are the neighbour and the end of its stride.
 */
export function addPrivateSpheres(
  models: usize,
  model: i32,
  desiredSpeed: usize,
  standStill: bool,
  strength: f32,
  sigma: f32,
  range: f32,
  cosHalfView: f32,
  behindWeight: f32,
  accelerationX: usize,
  accelerationY: usize,
): void {
  const least = f32x4.splat(LEAST_SQUARED);
  const perSigma = f32x4.splat(0.5 / sigma);
  const scale = strength / sigma / 2;
  for (let rank = 0; rank < agentCount; rank++) {
    const entity = int(entityOfRank, rank);
    if (load<u8>(models + entity) !== model) continue;
    let count = searchAround(rank, range);
    if (standStill && float(desiredSpeed, entity) === 0) count = keepWalkers(count, desiredSpeed);
    const x = f32x4.splat(float(xOfRank, rank));
    const y = f32x4.splat(float(yOfRank, rank));
    let sumX = f32x4.splat(0);
    let sumY = f32x4.splat(0);
    for (let i = 0; i < count; i += 4) {
      const others = at(found, i);
      const sx = inline.always(gather(strideX, others));
      const sy = inline.always(gather(strideY, others));
      const nearX = f32x4.sub(x, inline.always(gather(xOfRank, others)));
      const nearY = f32x4.sub(y, inline.always(gather(yOfRank, others)));
      const farX = f32x4.sub(nearX, sx);
      const farY = f32x4.sub(nearY, sy);
      const near = f32x4.sqrt(f32x4.pmax(least, dot(nearX, nearY, nearX, nearY)));
      const far = f32x4.sqrt(f32x4.pmax(least, dot(farX, farY, farX, farY)));
      const major = f32x4.add(near, far);
      const minor = f32x4.sqrt(f32x4.pmax(least, f32x4.sub(f32x4.mul(major, major), dot(sx, sy, sx, sy))));
      const falloff = inline.always(decay(f32x4.mul(minor, perSigma)));
      let size = f32x4.div(f32x4.mul(falloff, major), f32x4.mul(minor, f32x4.mul(near, far)));
      const towardX = f32x4.add(f32x4.mul(nearX, far), f32x4.mul(farX, near));
      const towardY = f32x4.add(f32x4.mul(nearY, far), f32x4.mul(farY, near));
      if (cosHalfView > -1) {
        size = f32x4.mul(size, viewWeight(entity, towardX, towardY, cosHalfView, behindWeight));
      }
      size = v128.and(size, firstLanes(count - i));
      sumX = f32x4.add(sumX, f32x4.mul(size, towardX));
      sumY = f32x4.add(sumY, f32x4.mul(size, towardY));
    }
    store<f32>(at(accelerationX, entity), float(accelerationX, entity) + scale * sumLanes(sumX));
    store<f32>(at(accelerationY, entity), float(accelerationY, entity) + scale * sumLanes(sumY));
  }
}

/** 1 for a push that comes from within the field of view, `behindWeight` for any other. */
function viewWeight(entity: i32, pushX: v128, pushY: v128, cosHalfView: f32, behindWeight: f32): v128 {
  const ahead = dot(pushX, pushY, f32x4.splat(-float(headingX, entity)), f32x4.splat(-float(headingY, entity)));
  const edge = f32x4.mul(f32x4.sqrt(dot(pushX, pushY, pushX, pushY)), f32x4.splat(cosHalfView));
  return v128.bitselect(f32x4.splat(1), f32x4.splat(behindWeight), f32x4.ge(ahead, edge));
}

function keepWalkers(count: i32, desiredSpeed: usize): i32 {
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const other = int(found, i);
    if (float(desiredSpeed, int(entityOfRank, other)) > 0) store<i32>(at(found, kept++), other);
  }
  return kept;
}
