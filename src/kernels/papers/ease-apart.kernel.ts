// The loops of systems/shared/ease-apart.ts.

import { Agent, Easing } from "../../engine/generated/components.kernel";
import { isOf, reduceMax } from "../../engine/kernels/agents.kernel";
import { Floats, Ints } from "../../engine/kernels/columns.kernel";
import { add, int, mul } from "../../engine/kernels/simd.kernel";
import { FAR, field, Quad, quadsOf } from "./links.kernel";
import { accelerateBy, splat, valuesOf } from "./others.kernel";

/** Marks those who overlap by more than `slight` metres, if either has just entered or they were marked before. It offers 1 if there are any. */
/* @entry */ export function markEasing(
  from: i32,
  to: i32,
  starts: Ints,
  quads: usize,
  model: i32,
  step: u32,
  slight: f64,
): void {
  for (let agent = from; agent < to; agent++) {
    if (!isOf(agent, model)) continue;
    const isDue = splat(Easing.active[agent] !== 0 || Agent.entered[agent] === step ? 1 : 0);
    let easing = splat(0);
    for (let quad = quadsOf(agent, starts, quads); quad < quadsOf(agent + 1, starts, quads); quad += Quad.size) {
      const isBody = i32x4.ne(field(quad, Quad.other), splat(0));
      const isNew = v128.and(isBody, i32x4.eq(valuesOf(changetype<Floats>(Agent.entered), quad), i32x4.splat(step)));
      easing = v128.or(easing, v128.and(v128.or(isDue, isNew), f32x4.gt(field(quad, Quad.overlap), splat(slight))));
    }
    Easing.active[agent] = i32(v128.any_true(easing));
    if (Easing.active[agent]) reduceMax(1);
  }
}

/** Brings marked bodies to part at `speed` within `seconds`. The forces that follow take them for far away. */
/* @entry */ export function easeApart(from: i32, to: i32, starts: Ints, quads: usize, speed: f64, seconds: f64): void {
  const active = Easing.active;
  for (let agent = from; agent < to; agent++) {
    for (let quad = quadsOf(agent, starts, quads); quad < quadsOf(agent + 1, starts, quads); quad += Quad.size) {
      const theirs = i32x4(active[int(quad, 0)], active[int(quad, 1)], active[int(quad, 2)], active[int(quad, 3)]);
      const isMarked = i32x4.ne(v128.or(theirs, i32x4.splat(active[agent])), splat(0));
      const eases = v128.and(isMarked, f32x4.gt(field(quad, Quad.overlap), splat(0)));
      const lack = v128.and(eases, f32x4.pmax(splat(0), add(splat(speed), field(quad, Quad.closing))));
      accelerateBy(agent, mul(lack, field(quad, Quad.x)), mul(lack, field(quad, Quad.y)), 1 / seconds);
      v128.store(quad + Quad.overlap, v128.bitselect(splat(FAR), field(quad, Quad.overlap), eases));
    }
  }
}
