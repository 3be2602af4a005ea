// The pair loop of the pedestrian model. systems/pedestrian/outlooks.ts has the same three layouts, and their meaning.
import { agentCount, entityOfRank, found, wallGapOfEntity, xOfRank, yOfRank } from "./grid";
import { searchAround } from "./neighbours";
import {
  add,
  at,
  cross,
  dot,
  fading,
  firstLanes,
  float,
  gather,
  greatestLane,
  int,
  leastLane,
  mul,
  softSign,
  sub,
  sumLanes,
} from "./simd";
import { awayX, awayY, feelWalls } from "./walls";

// biome-ignore format: a row's fields, in order
enum Walker { velocityX, velocityY, courseX, courseY, radius, rank, stream, group, wishX, wishY, speed, range, lane, width }
// biome-ignore format: as above
enum Outlook { density, swerve, pushX, pushY, backlog, lean, against, oncoming, gap, asideX, asideY, yieldRank, fellowRank, wallX, wallY, width }
// biome-ignore format: as above
enum Setting { wallRange, bias, margin, perHorizon, overtaking, dodging, perSpace, perLane, nudge, oncomingGap, perReach, pathMargin, perBackReach }

/** The gap of one who has nobody ahead, in metres. */
const OPEN: f32 = 1000;
/** A side is taken in full from this many metres off the line. */
const SIDE_WIDTH: f32 = 0.05;
/** Two walk the same way if the cosine of their angle is above this. */
const SAME_WAY: f32 = 0.3;
/** Fellows share their rank across gaps of up to this many metres. */
const FELLOW_GAP: f32 = 0.5;

/** Fills the outlook of each walker whose range is above 0. Walkers and outlooks are rows by entity. */
export function lookAround(walkers: usize, outlooks: usize, settings: usize): void {
  const wallRange = float(settings, Setting.wallRange);
  for (let rank = 0; rank < agentCount; rank++) {
    const entity = int(entityOfRank, rank);
    const own = at(walkers, Walker.width * entity);
    if (float(own, Walker.range) === 0) continue;
    const out = at(outlooks, Outlook.width * entity);
    lookAtPeople(rank, own, walkers, out, settings);
    const isNearWall = float(wallGapOfEntity, entity) < float(own, Walker.radius) + wallRange;
    if (isNearWall) feelWalls(float(xOfRank, rank), float(yOfRank, rank), float(own, Walker.radius), wallRange);
    store<f32>(at(out, Outlook.wallX), isNearWall ? awayX : 0);
    store<f32>(at(out, Outlook.wallY), isNearWall ? awayY : 0);
  }
}

function lookAtPeople(rank: i32, own: usize, walkers: usize, out: usize, settings: usize): void {
  const range = float(own, Walker.range);
  const count = searchAround(rank, range);
  const zero = f32x4.splat(0);
  const wishX = spread(own, Walker.wishX);
  const wishY = spread(own, Walker.wishY);
  const perRange = f32x4.splat(1 / range);
  // biome-ignore format: the sums
  let swerve = zero, pushX = zero, pushY = zero, backlog = zero, lean = zero, against = zero, oncoming = zero;
  // biome-ignore format: as above
  let leastGap = f32x4.splat(OPEN), asideX = zero, asideY = zero, yieldRank = zero, fellowRank = zero;
  for (let i = 0; i < count; i += 4) {
    const others = at(found, i);
    const valid = firstLanes(count - i);
    const a = at(walkers, Walker.width * int(entityOfRank, int(others, 0)));
    const b = at(walkers, Walker.width * int(entityOfRank, int(others, 1)));
    const c = at(walkers, Walker.width * int(entityOfRank, int(others, 2)));
    const d = at(walkers, Walker.width * int(entityOfRank, int(others, 3)));
    const x = sub(inline.always(gather(xOfRank, others)), spread(xOfRank, rank));
    const y = sub(inline.always(gather(yOfRank, others)), spread(yOfRank, rank));
    const theirX = inline.always(column(a, b, c, d, Walker.courseX));
    const theirY = inline.always(column(a, b, c, d, Walker.courseY));
    const theirRank = inline.always(column(a, b, c, d, Walker.rank));
    const both = add(inline.always(column(a, b, c, d, Walker.radius)), spread(own, Walker.radius));
    const isCompanion = f32x4.eq(inline.always(column(a, b, c, d, Walker.group)), spread(own, Walker.group));
    const isInStream = f32x4.eq(inline.always(column(a, b, c, d, Walker.stream)), spread(own, Walker.stream));
    const agreement = dot(theirX, theirY, wishX, wishY);
    const isFellow = v128.or(isInStream, f32x4.gt(agreement, f32x4.splat(SAME_WAY)));
    const distance = f32x4.sqrt(add(dot(x, y, x, y), f32x4.splat(1e-8)));
    const perDistance = f32x4.div(f32x4.splat(1), distance);
    const gap = f32x4.pmax(zero, sub(distance, both));
    const nearness = v128.and(valid, fading(mul(distance, perRange)));
    const ahead = dot(x, y, wishX, wishY);
    const toLeft = cross(wishX, wishY, x, y);
    const nearAhead = v128.and(nearness, f32x4.gt(ahead, zero));

    const closingX = sub(mul(wishX, spread(own, Walker.speed)), inline.always(column(a, b, c, d, Walker.velocityX)));
    const closingY = sub(mul(wishY, spread(own, Walker.speed)), inline.always(column(a, b, c, d, Walker.velocityY)));
    const turn = inline.always(turnFrom(x, y, closingX, closingY, both, isFellow, own, settings));
    swerve = add(swerve, v128.andnot(mul(turn, nearAhead), isCompanion));

    const intrusion = v128.andnot(v128.and(valid, fading(mul(gap, spread(settings, Setting.perSpace)))), isCompanion);
    const push = mul(mul(intrusion, intrusion), perDistance);
    pushX = sub(pushX, mul(push, x));
    pushY = sub(pushY, mul(push, y));

    const fellowship = v128.and(isFellow, mul(nearness, perDistance));
    backlog = sub(backlog, mul(fellowship, ahead));
    lean = sub(lean, mul(fellowship, toLeft));

    const inLane = fading(mul(f32x4.abs(toLeft), spread(settings, Setting.perLane)));
    const opposition = v128.andnot(mul(mul(nearAhead, inLane), f32x4.pmin(zero, agreement)), isFellow);
    against = add(against, mul(opposition, mul(toLeft, perDistance)));
    oncoming = sub(oncoming, opposition);

    // Of two fellows only the one behind waits, so they never wait for each other.
    const along = dot(x, y, spread(own, Walker.courseX), spread(own, Walker.courseY));
    const trails = v128.and(isFellow, f32x4.le(add(along, dot(x, y, theirX, theirY)), zero));
    const isInWay = v128.andnot(v128.and(valid, f32x4.gt(along, zero)), trails);
    const lane = add(both, v128.and(spread(own, Walker.lane), v128.andnot(isFellow, isCompanion)));
    const offLine = f32x4.div(cross(spread(own, Walker.courseX), spread(own, Walker.courseY), x, y), lane);
    const room = add(gap, mul(mul(offLine, offLine), mul(offLine, offLine)));
    const nudge = v128.and(spread(settings, Setting.nudge), f32x4.lt(theirRank, spread(own, Walker.rank)));
    const felt = v128.bitselect(room, add(mul(room, spread(settings, Setting.oncomingGap)), nudge), isFellow);
    leastGap = f32x4.pmin(leastGap, v128.bitselect(felt, leastGap, isInWay));

    const toTheirLeft = cross(x, y, theirX, theirY);
    const offPath = f32x4.div(f32x4.abs(toTheirLeft), add(both, spread(settings, Setting.pathMargin)));
    const isWalker = f32x4.ge(theirRank, f32x4.splat(1));
    const perReach = v128.bitselect(
      spread(settings, Setting.perReach),
      spread(settings, Setting.perBackReach),
      isWalker,
    );
    const inPath = mul(fading(mul(gap, perReach)), fading(offPath));
    const outranks = v128.andnot(v128.and(valid, f32x4.gt(theirRank, spread(own, Walker.rank))), isFellow);
    const yields = v128.and(outranks, v128.and(f32x4.lt(dot(x, y, theirX, theirY), zero), f32x4.gt(inPath, zero)));
    const leftward = v128.and(yields, mul(inPath, sideOf(add(toTheirLeft, spread(settings, Setting.bias)))));
    const backward = v128.and(yields, mul(inPath, fading(mul(gap, spread(settings, Setting.perBackReach)))));
    asideX = add(asideX, cross(backward, leftward, theirY, theirX));
    asideY = add(asideY, dot(backward, leftward, theirY, theirX));
    yieldRank = f32x4.pmax(yieldRank, v128.and(yields, theirRank));
    const isClose = v128.and(valid, f32x4.lt(gap, f32x4.splat(FELLOW_GAP)));
    fellowRank = f32x4.pmax(fellowRank, v128.and(v128.and(isClose, isFellow), theirRank));
  }
  store<f32>(at(out, Outlook.density), f32(count) / (f32(Math.PI) * range * range));
  store<f32>(at(out, Outlook.swerve), sumLanes(swerve));
  store<f32>(at(out, Outlook.pushX), sumLanes(pushX));
  store<f32>(at(out, Outlook.pushY), sumLanes(pushY));
  store<f32>(at(out, Outlook.backlog), sumLanes(backlog));
  store<f32>(at(out, Outlook.lean), sumLanes(lean));
  store<f32>(at(out, Outlook.against), sumLanes(against));
  store<f32>(at(out, Outlook.oncoming), sumLanes(oncoming));
  store<f32>(at(out, Outlook.gap), leastLane(leastGap));
  store<f32>(at(out, Outlook.asideX), sumLanes(asideX));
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
  own: usize,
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
  const headOn = mul(dot(closingX, closingY, spread(own, Walker.wishX), spread(own, Walker.wishY)), perClosing);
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

/** One field of four rows. */
function column(a: usize, b: usize, c: usize, d: usize, field: i32): v128 {
  let lanes = v128.load32_zero(at(a, field));
  lanes = v128.load32_lane(at(b, field), lanes, 1);
  lanes = v128.load32_lane(at(c, field), lanes, 2);
  return v128.load32_lane(at(d, field), lanes, 3);
}
