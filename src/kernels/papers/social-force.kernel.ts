// The pair force of the social force model: Battista et al., equations 3, 4 and 9.

import { Acceleration, Agent, Body, Steering, Velocity } from "../../engine/generated/components.kernel";
import { reduceMax } from "../../engine/kernels/agents.kernel";
import { at, decay, dot, firstLanes, float, gather, int, sumLanes } from "../../engine/kernels/simd.kernel";
import { entityOfRank, xOfRank, yOfRank } from "../../physics/kernels/bindings.kernel";
import { found, searchAround } from "../../physics/kernels/neighbours.kernel";

/** Lengths count as at least 1 mm, since the force has poles at the ellipse's foci. */
const LEAST_SQUARED: f32 = 1e-6;
/** The force is cut off at this many decay lengths, where it is 0.7 % of its peak. */
const DECAY_LENGTHS: f32 = 5;
/** The search for neighbours allows for strides up to this long, in metres. */
const LONGEST_STRIDE: f32 = 5;

/** By rank: each agent's stride v Δt e. It offers the longest. */
/* @entry */ export function measureStrides(
  from: i32,
  to: i32,
  ellipseStep: f32,
  strideX: usize,
  strideY: usize,
): void {
  let longest: f32 = 0;
  for (let rank = from; rank < to; rank++) {
    const entity = int(entityOfRank, rank);
    const vx = f32(Velocity.x[entity]);
    const vy = f32(Velocity.y[entity]);
    const length = sqrt(vx * vx + vy * vy) * ellipseStep;
    store<f32>(at(strideX, rank), length * f32(Steering.x[entity]));
    store<f32>(at(strideY, rank), length * f32(Steering.y[entity]));
    if (length > longest) longest = length;
  }
  reduceMax(min(longest, LONGEST_STRIDE));
}

/** By rank: the distance from each agent's centre at which its private sphere begins. It offers the widest. */
/* @entry */ export function measureEdges(from: i32, to: i32, fromEdges: bool, edges: usize): void {
  let widest: f32 = 0;
  for (let rank = from; rank < to; rank++) {
    const edge: f32 = fromEdges ? f32(Body.radius[int(entityOfRank, rank)]) : 0;
    store<f32>(at(edges, rank), edge);
    if (edge > widest) widest = edge;
  }
  reduceMax(widest);
}

/**
 * Adds to each agent of `model` the push -∇ V e^(-b/σ) of its neighbours, where b is the semi-minor
 * axis of the ellipse through the agent whose foci are the neighbour and the end of its stride.
 * The two edges are taken off b in the exponent, down to 0.
 */
/* @entry */ export function addPrivateSpheres(
  from: i32,
  to: i32,
  model: i32,
  strideX: usize,
  strideY: usize,
  edges: usize,
  longestStride: f32,
  widestEdge: f32,
  standStill: bool,
  strength: f32,
  sigma: f32,
  cosHalfView: f32,
  behindWeight: f32,
): void {
  const least = f32x4.splat(LEAST_SQUARED);
  const perSigma = f32x4.splat(0.5 / sigma);
  const scale = strength / sigma / 2;
  const halfStride = longestStride / 2;
  for (let rank = from; rank < to; rank++) {
    const entity = int(entityOfRank, rank);
    if (model >= 0 && Agent.model[entity] !== model) continue;
    const cutOff = DECAY_LENGTHS * sigma + float(edges, rank) + widestEdge;
    let count = searchAround(rank, halfStride + sqrt(halfStride * halfStride + cutOff * cutOff));
    if (standStill && Steering.speed[entity] === 0) count = keepWalkers(count);
    const x = f32x4.splat(float(xOfRank, rank));
    const y = f32x4.splat(float(yOfRank, rank));
    const edge = f32x4.splat(float(edges, rank));
    let sumX = f32x4.splat(0);
    let sumY = f32x4.splat(0);
    for (let i = 0; i < count; i += 4) {
      const others = at(found(), i);
      const sx = inline.always(gather(strideX, others));
      const sy = inline.always(gather(strideY, others));
      const nearX = f32x4.sub(x, inline.always(gather(xOfRank, others)));
      const nearY = f32x4.sub(y, inline.always(gather(yOfRank, others)));
      const farX = f32x4.sub(nearX, sx);
      const farY = f32x4.sub(nearY, sy);
      const near = f32x4.sqrt(f32x4.pmax(least, dot(nearX, nearY, nearX, nearY)));
      const far = f32x4.sqrt(f32x4.pmax(least, dot(farX, farY, farX, farY)));
      // The whole axes: 2a and 2b.
      const major = f32x4.add(near, far);
      const minor = f32x4.sqrt(f32x4.pmax(least, f32x4.sub(f32x4.mul(major, major), dot(sx, sy, sx, sy))));
      const both = f32x4.add(edge, inline.always(gather(edges, others)));
      const lengths = f32x4.mul(f32x4.sub(minor, f32x4.add(both, both)), perSigma);
      const falloff = inline.always(decay(f32x4.pmax(f32x4.splat(0), lengths)));
      let size = f32x4.mul(falloff, f32x4.div(major, f32x4.mul(minor, f32x4.mul(near, far))));
      const awayX = f32x4.add(f32x4.mul(nearX, far), f32x4.mul(farX, near));
      const awayY = f32x4.add(f32x4.mul(nearY, far), f32x4.mul(farY, near));
      if (cosHalfView > -1) size = f32x4.mul(size, viewWeight(entity, awayX, awayY, cosHalfView, behindWeight));
      size = v128.and(size, v128.and(firstLanes(count - i), f32x4.lt(lengths, f32x4.splat(DECAY_LENGTHS))));
      sumX = f32x4.add(sumX, coarse(f32x4.mul(size, awayX)));
      sumY = f32x4.add(sumY, coarse(f32x4.mul(size, awayY)));
    }
    Acceleration.x[entity] += f64(scale * sumLanes(sumX));
    Acceleration.y[entity] += f64(scale * sumLanes(sumY));
  }
}

/**
 * Rounds to a multiple of 2^-16. Such terms add up exactly, in any order, so the sum does not depend
 * on the width of the search, which follows the fastest agent anywhere.
 */
function coarse(x: v128): v128 {
  return f32x4.sub(f32x4.add(x, f32x4.splat(192)), f32x4.splat(192));
}

/** 1 for a push that comes from within the field of view, `behindWeight` for any other. */
function viewWeight(entity: i32, pushX: v128, pushY: v128, cosHalfView: f32, behindWeight: f32): v128 {
  const ahead = dot(pushX, pushY, f32x4.splat(-f32(Steering.x[entity])), f32x4.splat(-f32(Steering.y[entity])));
  const edge = f32x4.mul(f32x4.sqrt(dot(pushX, pushY, pushX, pushY)), f32x4.splat(cosHalfView));
  return v128.bitselect(f32x4.splat(1), f32x4.splat(behindWeight), f32x4.ge(ahead, edge));
}

function keepWalkers(count: i32): i32 {
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const other = int(found(), i);
    if (Steering.speed[int(entityOfRank, other)] > 0) store<i32>(at(found(), kept++), other);
  }
  return kept;
}
