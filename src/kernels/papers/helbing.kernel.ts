// The pair forces of Helbing, Farkas and Vicsek, equation 2, per unit of mass. The systems in systems/helbing describe them.

import { Acceleration } from "../../engine/generated/components.kernel";
import { Floats, Ints } from "../../engine/kernels/columns.kernel";
import { add, decay, mul, sumLanes } from "../../engine/kernels/simd.kernel";
import { field, Quad, quadsOf } from "./links.kernel";
import { accelerateBy, splat } from "./others.kernel";

/** An overlap counts as no more than so many decay lengths, which keeps the force within a float. */
const MOST_LENGTHS = 40.0;

/* @inline */ function overlapsIn(quad: usize): v128 {
  return f32x4.pmax(splat(0), field(quad, Quad.overlap));
}

/* @entry */ export function repelPeople(
  from: i32,
  to: i32,
  starts: Ints,
  quads: usize,
  strength: f64,
  range: f64,
  cutOff: f64,
): void {
  for (let agent = from; agent < to; agent++) {
    let sumX = splat(0);
    let sumY = splat(0);
    for (let quad = quadsOf(agent, starts, quads); quad < quadsOf(agent + 1, starts, quads); quad += Quad.size) {
      const lengths = f32x4.pmax(splat(-MOST_LENGTHS), mul(field(quad, Quad.overlap), splat(-1 / range)));
      const acts = v128.and(i32x4.ne(field(quad, Quad.other), splat(0)), f32x4.le(lengths, splat(cutOff)));
      const size = v128.and(acts, inline.always(decay(lengths)));
      sumX = add(sumX, mul(size, field(quad, Quad.x)));
      sumY = add(sumY, mul(size, field(quad, Quad.y)));
    }
    accelerateBy(agent, sumX, sumY, strength);
  }
}

/* @entry */ export function resistCompression(from: i32, to: i32, starts: Ints, quads: usize, stiffness: f64): void {
  for (let agent = from; agent < to; agent++) {
    for (let quad = quadsOf(agent, starts, quads); quad < quadsOf(agent + 1, starts, quads); quad += Quad.size) {
      const overlaps = overlapsIn(quad);
      if (!v128.any_true(overlaps)) continue;
      accelerateBy(agent, mul(overlaps, field(quad, Quad.x)), mul(overlaps, field(quad, Quad.y)), stiffness);
    }
  }
}

/* @entry */ export function resistSliding(
  from: i32,
  to: i32,
  starts: Ints,
  quads: usize,
  friction: f64,
  dt: f64,
): void {
  for (let agent = from; agent < to; agent++) {
    let damping = 0.0;
    for (let quad = quadsOf(agent, starts, quads); quad < quadsOf(agent + 1, starts, quads); quad += Quad.size) {
      const overlaps = overlapsIn(quad);
      if (!v128.any_true(overlaps)) continue;
      const drag = mul(overlaps, field(quad, Quad.sliding));
      accelerateBy(agent, f32x4.neg(mul(drag, field(quad, Quad.y))), mul(drag, field(quad, Quad.x)), friction);
      damping += friction * dt * f64(sumLanes(overlaps));
    }
    // Deep in a crush, one sub-step of friction would more than reverse the sliding. Scaling the whole
    // sum keeps the step stable, and leaves the speed of creep, at which the sum is zero, as it is.
    if (damping <= 1) continue;
    Acceleration.x[agent] /= damping;
    Acceleration.y[agent] /= damping;
  }
}

/** Each agent's overlaps with bodies and walls, summed, in metres. */
/* @entry */ export function sumOverlaps(from: i32, to: i32, starts: Ints, quads: usize, sums: Floats): void {
  for (let agent = from; agent < to; agent++) {
    let sum = splat(0);
    for (let quad = quadsOf(agent, starts, quads); quad < quadsOf(agent + 1, starts, quads); quad += Quad.size)
      sum = add(sum, overlapsIn(quad));
    sums[agent] = f64(sumLanes(sum));
  }
}
