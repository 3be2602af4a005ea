// The pair loop of the pedestrian model.

import {
  add,
  at,
  cross,
  dot,
  fading,
  firstLanes,
  gather,
  greatestLane,
  int,
  leastLane,
  mul,
  softSign,
  sub,
  sumLanes,
  sumsOfLanes,
} from "../../src/engine/kernels/simd.kernel";
import { xOfRank, yOfRank } from "../../src/physics/kernels/bindings.kernel";
import { found, searchAround } from "../../src/physics/kernels/neighbours.kernel";
import { Outlook, Setting, Walker } from "./rows.kernel";

/** The gap of one who has nobody ahead, in metres. */
const OPEN: f32 = 1000;
/** A side is taken in full from this many metres off the line. */
const SIDE_WIDTH: f32 = 0.05;
/** Two walk the same way if the cosine of their angle is above this. */
const SAME_WAY: f32 = 0.3;
/** Fellows share their rank across gaps of up to this many metres. */
const FELLOW_GAP: f32 = 0.5;
/** The gap to one who is no fellow counts this many times over, as the two will pass. */
const ONCOMING_GAP: f32 = 3;
/** In metres: the gap that one with the right of way adds, and the margin of its path. */
const NUDGE: f32 = 0.7;
const PATH_MARGIN: f32 = 0.15;
/** In metres: the gaps within which people step aside, and within which they also step back. */
const YIELD_REACH: f32 = 2.2;
const BACK_REACH: f32 = 0.25;
/** Oncoming people within this many metres to a side are in its lane. */
const LANE_REACH: f32 = 2;

/** `wish` holds the direction and the speed that it reckons with, and the metres beside its body in which a fellow counts as ahead. */
export function lookAtPeople(rank: i32, wish: v128, range: f32, walkers: usize, out: usize, settings: usize): void {
  const own = at(walkers, Walker.width * rank);
  const list = found();
  const count = searchAround(rank, range);
  const zero = f32x4.splat(0);
  const wishX = v128.shuffle<f32>(wish, wish, 0, 0, 0, 0);
  const wishY = v128.shuffle<f32>(wish, wish, 1, 1, 1, 1);
  const speed = v128.shuffle<f32>(wish, wish, 2, 2, 2, 2);
  const ownLane = v128.shuffle<f32>(wish, wish, 3, 3, 3, 3);
  const perRange = f32x4.splat(1 / range);
  // biome-ignore format: the sums
  let swerve = zero, pushX = zero, pushY = zero, backlog = zero, lean = zero, against = zero, oncoming = zero;
  // biome-ignore format: as above
  let leastGap = f32x4.splat(OPEN), asideX = zero, asideY = zero, yieldRank = zero, fellowRank = zero;
  for (let i = 0; i < count; i += 4) {
    const others = at(list, i);
    const valid = firstLanes(count - i);
    const a = at(walkers, Walker.width * int(others, 0));
    const b = at(walkers, Walker.width * int(others, 1));
    const c = at(walkers, Walker.width * int(others, 2));
    const d = at(walkers, Walker.width * int(others, 3));
    const x = sub(inline.always(gather(xOfRank, others)), spread(xOfRank, rank));
    const y = sub(inline.always(gather(yOfRank, others)), spread(yOfRank, rank));
    const theirX = column(a, b, c, d, Walker.courseX);
    const theirY = column(a, b, c, d, Walker.courseY);
    const theirRank = column(a, b, c, d, Walker.rank);
    const both = add(column(a, b, c, d, Walker.radius), spread(own, Walker.radius));
    const isCompanion = f32x4.eq(column(a, b, c, d, Walker.group), spread(own, Walker.group));
    const isInStream = f32x4.eq(column(a, b, c, d, Walker.stream), spread(own, Walker.stream));
    const agreement = dot(theirX, theirY, wishX, wishY);
    const isFellow = v128.or(isInStream, f32x4.gt(agreement, f32x4.splat(SAME_WAY)));
    const distance = f32x4.sqrt(add(dot(x, y, x, y), f32x4.splat(1e-8)));
    const perDistance = f32x4.div(f32x4.splat(1), distance);
    const gap = f32x4.pmax(zero, sub(distance, both));
    const nearness = v128.and(valid, fading(mul(distance, perRange)));
    const ahead = dot(x, y, wishX, wishY);
    const toLeft = cross(wishX, wishY, x, y);
    const nearAhead = v128.and(nearness, f32x4.gt(ahead, zero));

    const closingX = sub(mul(wishX, speed), column(a, b, c, d, Walker.velocityX));
    const closingY = sub(mul(wishY, speed), column(a, b, c, d, Walker.velocityY));
    const turn = inline.always(turnFrom(x, y, closingX, closingY, both, isFellow, wishX, wishY, settings));
    swerve = add(swerve, v128.andnot(mul(turn, nearAhead), isCompanion));

    const intrusion = v128.andnot(v128.and(valid, fading(mul(gap, spread(settings, Setting.perSpace)))), isCompanion);
    const push = mul(mul(intrusion, intrusion), perDistance);
    pushX = sub(pushX, mul(push, x));
    pushY = sub(pushY, mul(push, y));

    const fellowship = v128.and(isFellow, mul(nearness, perDistance));
    backlog = sub(backlog, mul(fellowship, ahead));
    lean = sub(lean, mul(fellowship, toLeft));

    const inLane = fading(mul(f32x4.abs(toLeft), f32x4.splat(1 / LANE_REACH)));
    const opposition = v128.andnot(mul(mul(nearAhead, inLane), f32x4.pmin(zero, agreement)), isFellow);
    against = add(against, mul(opposition, mul(toLeft, perDistance)));
    oncoming = sub(oncoming, opposition);

    // Of two fellows only the one behind waits, so they never wait for each other.
    const along = dot(x, y, spread(own, Walker.courseX), spread(own, Walker.courseY));
    const trails = v128.and(isFellow, f32x4.le(add(along, dot(x, y, theirX, theirY)), zero));
    const isInWay = v128.andnot(v128.and(valid, f32x4.gt(along, zero)), trails);
    const lane = add(both, v128.and(ownLane, v128.andnot(isFellow, isCompanion)));
    const offLine = f32x4.div(cross(spread(own, Walker.courseX), spread(own, Walker.courseY), x, y), lane);
    const room = add(gap, mul(mul(offLine, offLine), mul(offLine, offLine)));
    const nudge = v128.and(f32x4.splat(NUDGE), f32x4.lt(theirRank, spread(own, Walker.rank)));
    const felt = v128.bitselect(room, add(mul(room, f32x4.splat(ONCOMING_GAP)), nudge), isFellow);
    leastGap = f32x4.pmin(leastGap, v128.bitselect(felt, leastGap, isInWay));

    const toTheirLeft = cross(x, y, theirX, theirY);
    const offPath = f32x4.div(f32x4.abs(toTheirLeft), add(both, f32x4.splat(PATH_MARGIN)));
    const isWalker = f32x4.ge(theirRank, f32x4.splat(1));
    const perReach = v128.bitselect(f32x4.splat(1 / YIELD_REACH), f32x4.splat(1 / BACK_REACH), isWalker);
    const inPath = mul(fading(mul(gap, perReach)), fading(offPath));
    const outranks = v128.andnot(v128.and(valid, f32x4.gt(theirRank, spread(own, Walker.rank))), isFellow);
    const yields = v128.and(outranks, v128.and(f32x4.lt(dot(x, y, theirX, theirY), zero), f32x4.gt(inPath, zero)));
    const leftward = v128.and(yields, mul(inPath, sideOf(add(toTheirLeft, spread(settings, Setting.bias)))));
    const backward = v128.and(yields, mul(inPath, fading(mul(gap, f32x4.splat(1 / BACK_REACH)))));
    asideX = add(asideX, cross(backward, leftward, theirY, theirX));
    asideY = add(asideY, dot(backward, leftward, theirY, theirX));
    yieldRank = f32x4.pmax(yieldRank, v128.and(yields, theirRank));
    const isClose = v128.and(valid, f32x4.lt(gap, f32x4.splat(FELLOW_GAP)));
    fellowRank = f32x4.pmax(fellowRank, v128.and(v128.and(isClose, isFellow), theirRank));
  }
  store<f32>(at(out, Outlook.density), f32(count) / (f32(Math.PI) * range * range));
  v128.store(at(out, Outlook.swerve), sumsOfLanes(swerve, pushX, pushY, backlog));
  v128.store(at(out, Outlook.lean), sumsOfLanes(lean, against, oncoming, asideX));
  store<f32>(at(out, Outlook.gap), leastLane(leastGap));
  store<f32>(at(out, Outlook.asideY), sumLanes(asideY));
  store<f32>(at(out, Outlook.yieldRank), greatestLane(yieldRank));
  store<f32>(at(out, Outlook.fellowRank), greatestLane(fellowRank));
}

/** How far to turn left for those at (x, y): the more, the sooner and the more squarely they would meet. */
function turnFrom(
  x: v128,
  y: v128,
  closingX: v128,
  closingY: v128,
  both: v128,
  isFellow: v128,
  wishX: v128,
  wishY: v128,
  settings: usize,
): v128 {
  const perClosing = f32x4.div(
    f32x4.splat(1),
    f32x4.sqrt(add(dot(closingX, closingY, closingX, closingY), f32x4.splat(1e-4))),
  );
  const approach = mul(dot(x, y, closingX, closingY), perClosing);
  const miss = mul(cross(closingX, closingY, x, y), perClosing);
  const squarely = fading(f32x4.div(f32x4.abs(miss), add(both, spread(settings, Setting.margin))));
  const soon = fading(mul(mul(approach, perClosing), spread(settings, Setting.perHorizon)));
  const side = sideOf(add(miss, v128.andnot(spread(settings, Setting.bias), isFellow)));
  const gain = v128.bitselect(spread(settings, Setting.overtaking), spread(settings, Setting.dodging), isFellow);
  const headOn = mul(dot(closingX, closingY, wishX, wishY), perClosing);
  return v128.and(
    f32x4.neg(mul(mul(squarely, soon), mul(gain, mul(side, headOn)))),
    f32x4.gt(approach, f32x4.splat(0)),
  );
}

function sideOf(metres: v128): v128 {
  return inline.always(softSign(mul(metres, f32x4.splat(1 / SIDE_WIDTH))));
}

function spread(array: usize, index: i32): v128 {
  return v128.load32_splat(array + (usize(index) << 2));
}

/** One field of four rows. The compiler shares the loads and the first shuffles among the fields of a vector. */
/* @inline */ function column(a: usize, b: usize, c: usize, d: usize, field: i32): v128 {
  const half = usize(field >> 2) << 4;
  const first =
    field & 2
      ? v128.shuffle<f32>(v128.load(a + half), v128.load(b + half), 2, 6, 3, 7)
      : v128.shuffle<f32>(v128.load(a + half), v128.load(b + half), 0, 4, 1, 5);
  const last =
    field & 2
      ? v128.shuffle<f32>(v128.load(c + half), v128.load(d + half), 2, 6, 3, 7)
      : v128.shuffle<f32>(v128.load(c + half), v128.load(d + half), 0, 4, 1, 5);
  return field & 1 ? v128.shuffle<f64>(first, last, 1, 3) : v128.shuffle<f64>(first, last, 0, 2);
}
