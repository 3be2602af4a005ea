// The joints of Abd Rahman, Harada and Gotoh: equation 6 on four links at a time. systems/dem-groups/voigt.ts states it for one.

import { Body, Spin } from "../../engine/generated/components.kernel";
import { Floats, Ints } from "../../engine/kernels/columns.kernel";
import { hypot } from "../../engine/kernels/scalar.kernel";
import { add, dot, mul, sub, sumLanes } from "../../engine/kernels/simd.kernel";
import { field, Quad, quadsOf } from "./links.kernel";
import { accelerateBy, splat, valuesOf } from "./others.kernel";

/** A joint's constants, which are given as an array. */
// biome-ignore format: its entries, in order
enum Joint { normalSpring, tangentSpring, normalDashpot, tangentDashpot, friction, mass }

/** What `loadSprings` found, in N: the force on the agent, and its part along the tangent. */
let forceX = f32x4.splat(0);
let forceY = f32x4.splat(0);
let dragging = f32x4.splat(0);

/* @inline */ function within(values: v128, limit: v128): v128 {
  return f32x4.pmax(f32x4.neg(limit), f32x4.pmin(limit, values));
}

/** Loads the springs of the masked links for `dt` seconds. The others go slack. */
/* @inline */ function loadSprings(quad: usize, mask: v128, sliding: v128, joint: Floats, dt: f64): void {
  const squeeze = mul(splat(joint[Joint.normalSpring]), field(quad, Quad.overlap));
  const damping = mul(splat(joint[Joint.normalDashpot]), field(quad, Quad.closing));
  const normal = v128.and(mask, f32x4.pmax(splat(0), add(squeeze, damping)));
  const grip = mul(splat(joint[Joint.friction]), normal);
  const spring = within(add(field(quad, Quad.spring), mul(splat(joint[Joint.tangentSpring] * dt), sliding)), grip);
  v128.store(quad + Quad.spring, spring);
  dragging = within(add(spring, mul(splat(joint[Joint.tangentDashpot]), sliding)), grip);
  forceX = sub(mul(normal, field(quad, Quad.x)), mul(dragging, field(quad, Quad.y)));
  forceY = add(mul(normal, field(quad, Quad.y)), mul(dragging, field(quad, Quad.x)));
}

/** The force and the torque of the bodies and walls that each agent overlaps. */
/* @entry */ export function touch(from: i32, to: i32, starts: Ints, quads: usize, joint: Floats, dt: f64): void {
  for (let agent = from; agent < to; agent++) {
    for (let quad = quadsOf(agent, starts, quads); quad < quadsOf(agent + 1, starts, quads); quad += Quad.size) {
      const touches = f32x4.gt(field(quad, Quad.overlap), splat(0));
      if (!v128.any_true(touches)) {
        v128.store(quad + Quad.spring, splat(0));
        continue;
      }
      const rims = add(
        splat(Spin.rate[agent] * Body.radius[agent]),
        mul(valuesOf(Spin.rate, quad), valuesOf(Body.radius, quad)),
      );
      loadSprings(quad, touches, add(field(quad, Quad.sliding), rims), joint, dt);
      accelerateBy(agent, forceX, forceY, 1 / joint[Joint.mass]);
      // A cylinder's moment of inertia is m r² / 2.
      Spin.acceleration[agent] -= (2 * f64(sumLanes(dragging))) / joint[Joint.mass] / Body.radius[agent];
    }
  }
}

/** The acceleration of each party by the others that it has in range and in view. */
/* @entry */ export function repelGroups(
  from: i32,
  to: i32,
  starts: Ints,
  quads: usize,
  joint: Floats,
  dt: f64,
  cosHalfView: f64,
  headingX: Floats,
  headingY: Floats,
  outX: Floats,
  outY: Floats,
): void {
  for (let agent = from; agent < to; agent++) {
    const length = hypot(headingX[agent], headingY[agent]);
    const edgeOfView = splat(length > 0 ? cosHalfView * length : Infinity);
    let sumX = splat(0);
    let sumY = splat(0);
    for (let quad = quadsOf(agent, starts, quads); quad < quadsOf(agent + 1, starts, quads); quad += Quad.size) {
      const ahead = dot(field(quad, Quad.x), field(quad, Quad.y), splat(-headingX[agent]), splat(-headingY[agent]));
      const minds = v128.and(f32x4.ge(ahead, edgeOfView), f32x4.ge(field(quad, Quad.overlap), splat(0)));
      loadSprings(quad, minds, field(quad, Quad.sliding), joint, dt);
      sumX = add(sumX, forceX);
      sumY = add(sumY, forceY);
    }
    outX[agent] = f64(sumLanes(sumX)) / joint[Joint.mass];
    outY[agent] = f64(sumLanes(sumY)) / joint[Joint.mass];
  }
}
