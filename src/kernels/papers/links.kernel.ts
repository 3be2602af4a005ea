// The table of systems/shared/links.ts: what is near each agent, in quads of four links. An agent's walls come first.

import { Agent, Body, Position, Velocity } from "../../engine/generated/components.kernel";
import { isOf, reduceMax } from "../../engine/kernels/agents.kernel";
import { Floats, Ints } from "../../engine/kernels/columns.kernel";
import { lengthsOf } from "../../engine/kernels/lanes.kernel";
import { clamp, hypot } from "../../engine/kernels/scalar.kernel";
import { add, append, at, cross, dot, firstLanes, int, mul, sub } from "../../engine/kernels/simd.kernel";
import { wallSegments } from "../../physics/kernels/bindings.kernel";
import { found } from "../../physics/kernels/neighbours.kernel";
import { inverseOf, listOthers, measureOffsets, offsetX, offsetY, othersAt, splat, valuesOf } from "./others.kernel";

/** The offsets of a quad's fields, in bytes. */
// biome-ignore format: a quad's fields, in order
export enum Quad { other = 0, wall = 16, x = 32, y = 48, overlap = 64, closing = 80, sliding = 96, spring = 112, size = 128 }

/** The overlap of a lane that holds no link, or that no force is to act on. */
export const FAR: f32 = -1e9;

/** The address of an agent's first quad. Its last ends at that of the next entity. */
/* @inline */ export function quadsOf(agent: i32, starts: Ints, quads: usize): usize {
  return quads + usize(starts[agent]) * Quad.size;
}

/* @inline */ export function field(quad: usize, offset: Quad): v128 {
  return v128.load(quad + usize(offset));
}

/** Each body's radius and its move in `dt`. It offers the widest. */
/* @entry */ export function measureSpans(from: i32, to: i32, dt: f64, spans: Floats): void {
  let widest = 0.0;
  for (let agent = from; agent < to; agent++) {
    spans[agent] = Body.radius[agent] + hypot(Velocity.x[agent], Velocity.y[agent]) * dt;
    if (Agent.id[agent] !== 0 && spans[agent] > widest) widest = spans[agent];
  }
  reduceMax(f32(widest));
}

/**
 * Links each agent of a model to those whose spans come within `gap` of its own, and leaves it lanes for its walls. One with
 * a negative span has no links. Returns the number of quads. If that is more than `room`, the table is not whole.
 */
/* @entry */ export function listLinks(
  extent: i32,
  model: i32,
  spans: Floats,
  widest: f64,
  gap: f64,
  wallCounts: Ints,
  starts: Ints,
  quads: usize,
  room: i32,
): i32 {
  let used = 0;
  for (let agent = 0; agent < extent; agent++) {
    starts[agent] = used;
    if (!isOf(agent, model) || spans[agent] < 0) continue;
    const walls = wallCounts[agent];
    const count = walls + keepWithin(agent, listOthers(agent, f32(spans[agent] + gap + widest)), spans, gap);
    used += (count + 3) >> 2;
    if (used > room) continue;
    const first = quadsOf(agent, starts, quads);
    for (let quad = first; quad < quads + usize(used) * Quad.size; quad += Quad.size) {
      v128.store(quad + Quad.other, splat(0));
      v128.store(quad + Quad.wall, i32x4.splat(-1));
      v128.store(quad + Quad.spring, splat(0));
    }
    for (let i = walls; i < count; i++)
      store<i32>(at(first + usize(i >> 2) * Quad.size, i & 3), int(found(), i - walls));
  }
  starts[extent] = used;
  return used;
}

function keepWithin(agent: i32, count: i32, spans: Floats, gap: f64): i32 {
  let kept = 0;
  for (let i = 0; i < count; i += 4) {
    const others = othersAt(i);
    const theirs = valuesOf(spans, others);
    const dx = sub(valuesOf(Position.x, others), splat(Position.x[agent]));
    const dy = sub(valuesOf(Position.y, others), splat(Position.y[agent]));
    const isNear = f32x4.lt(lengthsOf(dx, dy), add(theirs, splat(spans[agent] + gap)));
    const mask = v128.and(firstLanes(count - i), v128.and(isNear, f32x4.ge(theirs, splat(0))));
    kept = inline.always(append(found(), kept, v128.load(others), mask));
  }
  return kept;
}

/** Measures every link, between discs with these centres, velocities and radii. */
/* @entry */ export function measureLinks(
  from: i32,
  to: i32,
  starts: Ints,
  quads: usize,
  x: Floats,
  y: Floats,
  velocityX: Floats,
  velocityY: Floats,
  radius: Floats,
): void {
  for (let agent = from; agent < to; agent++) {
    const end = quadsOf(agent + 1, starts, quads);
    for (let quad = quadsOf(agent, starts, quads); quad < end; quad += Quad.size) {
      const isBody = i32x4.ne(field(quad, Quad.other), splat(0));
      const isWall = i32x4.ge_s(field(quad, Quad.wall), splat(0));
      measureOffsets(agent, quad, isBody, x, y);
      let awayX = offsetX;
      let awayY = offsetY;
      if (v128.any_true(isWall)) {
        measureWalls(quad, x[agent], y[agent]);
        awayX = v128.bitselect(field(quad, Quad.x), awayX, isWall);
        awayY = v128.bitselect(field(quad, Quad.y), awayY, isWall);
      }
      const distance = lengthsOf(awayX, awayY);
      const normalX = mul(awayX, inverseOf(distance));
      const normalY = mul(awayY, inverseOf(distance));
      // A wall's `other` is 0, which has no radius and does not move.
      const relativeX = sub(valuesOf(velocityX, quad), splat(velocityX[agent]));
      const relativeY = sub(valuesOf(velocityY, quad), splat(velocityY[agent]));
      const overlap = sub(add(splat(radius[agent]), valuesOf(radius, quad)), distance);
      v128.store(quad + Quad.x, normalX);
      v128.store(quad + Quad.y, normalY);
      v128.store(quad + Quad.overlap, v128.bitselect(overlap, splat(FAR), v128.or(isBody, isWall)));
      v128.store(quad + Quad.closing, dot(relativeX, relativeY, normalX, normalY));
      v128.store(quad + Quad.sliding, cross(normalX, normalY, relativeX, relativeY));
    }
  }
}

/** Leaves in a quad's x and y the offsets from its walls' nearest points to a point. */
function measureWalls(quad: usize, x: f64, y: f64): void {
  for (let lane = 0; lane < 4 && int(quad + Quad.wall, lane) >= 0; lane++) {
    const wall = changetype<Floats>(at(wallSegments, 4 * int(quad + Quad.wall, lane)));
    const alongX = wall[2] - wall[0];
    const alongY = wall[3] - wall[1];
    const along = (x - wall[0]) * alongX + (y - wall[1]) * alongY;
    const share = clamp(along / (alongX * alongX + alongY * alongY + 1e-18), 0, 1);
    store<f32>(at(quad + Quad.x, lane), f32(x - wall[0] - share * alongX));
    store<f32>(at(quad + Quad.y, lane), f32(y - wall[1] - share * alongY));
  }
}
