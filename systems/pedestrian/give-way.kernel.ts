import {
  Agent,
  Course,
  Goal,
  GoalStatus,
  Pace,
  RightOfWay,
  Steering,
  Stride,
} from "../../src/engine/generated/components.kernel";
import { headsForPoint } from "../../src/engine/kernels/agents.kernel";
import { Ints } from "../../src/engine/kernels/columns.kernel";
import { hypot, least, most } from "../../src/engine/kernels/scalar.kernel";
import { Outlook, seen, UNYIELDING } from "./rows.kernel";

/** In m/s: the fastest step aside; the slowest for which one who is held up drops its own course; the slowest for one who stands. */
const FASTEST = 1.0;
const YIELDING = 0.66;
const STIRRING = 0.3;
/** One who stands at a wall steps aside the other way: so many times its step into the wall is taken off. It would otherwise be herded along the wall. */
const REBOUND = 2.5;
/** The push of one who is nearly touching. */
const BRUSHED = 0.3;
/** The hindrance from which one counts as held up, and from which it gives way in earnest. */
const HELD_UP = 0.3;
const BLOCKED = 0.5;
/** A neighbour passes on this share of its rank, so a rank fades with distance and with time. */
const LENT = 0.98;
/** One who stood passes on a rank of at most 1, less this, so the stir dies out within a few rows. */
const DAMPING = 0.08;
/** The rank of one who takes its last steps to a place. Ranks under 1 move only those who are very near. */
const RETURNING = 0.05;
/** The hindrance at which one is at a standstill. */
const HALTED = 0.8;
/** This near its point, in metres, an agent asks nobody to move: it may be lining up behind them. */
const NEARLY_THERE = 0.8;

/** By slot. `dt` is the time between thoughts. */
/* @entry */ export function giveWay(
  from: i32,
  to: i32,
  thinkers: Ints,
  outlooks: usize,
  dt: f64,
  yielding: f64,
  momentum: f64,
): void {
  for (let slot = from; slot < to; slot++) {
    const agent = thinkers[slot];
    const wallX = seen(outlooks, slot, Outlook.wallX);
    const wallY = seen(outlooks, slot, Outlook.wallY);
    const asideX = seen(outlooks, slot, Outlook.asideX);
    const asideY = seen(outlooks, slot, Outlook.asideY);
    const yieldRank = seen(outlooks, slot, Outlook.yieldRank);
    const claims = claimsWay(agent);
    const toWall = least(0, asideX * wallX + asideY * wallY);
    const intoWall = claims || toWall === 0 ? toWall : (REBOUND * toWall) / (wallX * wallX + wallY * wallY + 0.05);
    const x = yielding * (asideX - intoWall * wallX);
    const y = yielding * (asideY - intoWall * wallY);
    const speed = hypot(x, y);
    const hindrance = Pace.hindrance[agent];
    const yields = claims ? speed > YIELDING && hindrance > BLOCKED : speed > STIRRING && stirs(agent, outlooks, slot);
    RightOfWay.asked[agent] = i32(speed !== 0) << i32(yieldRank >= 1);
    RightOfWay.yielding[agent] = i32(yields);

    const waited = RightOfWay.waited[agent];
    RightOfWay.waited[agent] = claims ? most(0, waited + dt * (hindrance > HELD_UP ? 1 : -waited)) : 0;
    const tieBreak = f64((Agent.id[agent] * 40503) & 0xffff) / 655360;
    const other = yields ? yieldRank : seen(outlooks, slot, Outlook.fellowRank);
    RightOfWay.rank[agent] = claims
      ? most(
          other < UNYIELDING ? LENT * other : 0,
          1 + RightOfWay.waited[agent] + momentum * most(0, 1 - hindrance) + tieBreak,
        )
      : most(yields ? least(1, other) - DAMPING : 0, Steering.speed[agent] > 0 ? RETURNING : 0);
    const isOutfaced = claims && hindrance > HALTED && yieldRank > 0 && yieldRank < UNYIELDING;
    RightOfWay.outfaced[agent] = most(0, RightOfWay.outfaced[agent] + (isOutfaced ? dt : -dt / 2));

    const share = speed > FASTEST ? FASTEST / speed : 1;
    if (yields) {
      Course.x[agent] = x / speed;
      Course.y[agent] = y / speed;
      Stride.x[agent] = share * x;
      Stride.y[agent] = share * y;
    } else if (Steering.speed[agent] > 0) {
      Stride.x[agent] += share * x;
      Stride.y[agent] += share * y;
    }
  }
}

/** One whose time to set off has not come makes way only for those who brush against it. */
function stirs(agent: i32, outlooks: usize, slot: i32): bool {
  return (
    Goal.status[agent] !== GoalStatus.delayed ||
    hypot(seen(outlooks, slot, Outlook.pushX), seen(outlooks, slot, Outlook.pushY)) > BRUSHED
  );
}

/* @inline */ function claimsWay(agent: i32): bool {
  if (Steering.x[agent] === 0 && Steering.y[agent] === 0) return false;
  if (Goal.status[agent] !== GoalStatus.walking) return Goal.status[agent] === GoalStatus.settling;
  return Goal.remaining[agent] > NEARLY_THERE || !headsForPoint(agent);
}
