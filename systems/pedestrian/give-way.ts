import { defineSystem, GoalStatus, z } from "../../src/world/api.ts";
import { Course, Pace, Perception, RightOfWay, Stride, UNYIELDING } from "./components.ts";
import { scaleOf } from "./scale.ts";
import { updateInterval } from "./timing.ts";

const CONSTANTS = {
  /** In m/s: the fastest step aside; the slowest for which one who is held up drops its own course; the slowest for one who stands. */
  FASTEST: 1,
  YIELDING: 0.66,
  STIRRING: 0.3,
  /** One who stands at a wall steps aside the other way: so many times its step into the wall is taken off. It would otherwise be herded along the wall. */
  REBOUND: 2.5,
  /** The push of one who is nearly touching. */
  BRUSHED: 0.3,
  /** The hindrance from which one counts as held up, from which it gives way in earnest, and at which it is at a standstill. */
  HELD_UP: 0.3,
  BLOCKED: 0.5,
  HALTED: 0.8,
  /** A neighbour passes on this share of its rank, so a rank fades with distance and with time. */
  LENT: 0.98,
  /** One who stood passes on a rank of at most 1, less this, so the stir dies out within a few rows. */
  DAMPING: 0.08,
  /** The rank of one who takes its last steps to a place. Ranks under 1 move only those who are very near. */
  RETURNING: 0.05,
  /** This near its point, in metres, an agent asks nobody to move: it may be lining up behind them. */
  NEARLY_THERE: 0.8,
  /** One who has been shoved so many radii off its point, or is no longer nearly there, asks for room on its way back. */
  SHOVED_OFF: 4,
};

/**
 * The one who has waited longer goes first, and the other steps aside or back. Who steps back takes on the
 * rank of the one that it yields to, so those behind it make room too; fellows share their best rank.
 */
export const giveWay = defineSystem({
  name: "give-way",
  pass: "force",
  requires: "look-around",
  components: [Course, Stride, Pace, Perception, RightOfWay],
  params: {
    yielding: z
      .number()
      .min(0)
      .max(100)
      .default(0.8)
      .describe("The speed out of the path of one who touches it, in m/s."),
    momentum: z
      .number()
      .min(0)
      .max(1000)
      .default(4.7)
      .describe("The seconds of waiting that being under way is worth."),
  },
  uses: { ...CONSTANTS, UNYIELDING, GoalStatus, scaleOf },
  inputs: updateInterval,
  each(self, params, math) {
    const { Agent, Course, Goal, Perception: seen, RightOfWay, Steering, Stride } = self;
    const { hindrance } = self.Pace;
    const { updateTime: dt, GoalStatus, UNYIELDING } = params;
    if (!seen.fresh) return;
    const hasWayToGo = Goal.remaining > params.NEARLY_THERE || (Goal.route !== 0 && !Goal.busy);
    const isFarFromPlace =
      math.hypot(Goal.x - self.Position.x, Goal.y - self.Position.y) >
      Math.min(params.SHOVED_OFF * self.Body.radius, params.NEARLY_THERE);
    const isReturning = Goal.status === GoalStatus.settling || (Goal.status === GoalStatus.holding && isFarFromPlace);
    const isUnderWay = Goal.status === GoalStatus.walking ? hasWayToGo : isReturning;
    const claims = isUnderWay && (Steering.x !== 0 || Steering.y !== 0);

    const toWall = Math.min(0, seen.asideX * seen.wallX + seen.asideY * seen.wallY);
    const intoWall = claims
      ? toWall
      : (params.REBOUND * toWall) / (seen.wallX * seen.wallX + seen.wallY * seen.wallY + 0.05);
    const x = params.yielding * (seen.asideX - intoWall * seen.wallX);
    const y = params.yielding * (seen.asideY - intoWall * seen.wallY);
    const speed = math.hypot(x, y);
    // One whose time to set off has not come makes way only for those who brush against it.
    const stirs = Goal.status !== GoalStatus.delayed || math.hypot(seen.pushX, seen.pushY) > params.BRUSHED;
    const yields = claims ? speed > params.YIELDING && hindrance > params.BLOCKED : speed > params.STIRRING && stirs;
    RightOfWay.asked = speed === 0 ? 0 : seen.yieldRank >= 1 ? 2 : 1;
    RightOfWay.yielding = Number(yields);

    const { waited } = RightOfWay;
    RightOfWay.waited = claims ? Math.max(0, waited + dt * (hindrance > params.HELD_UP ? 1 : -waited)) : 0;
    // Up to a tenth of a second, spread over the ids by the golden ratio.
    const tieBreak = (((Agent.id % 2584) * 1597) % 2584) / 25840;
    const earned = 1 + RightOfWay.waited + params.momentum * Math.max(0, 1 - hindrance) + tieBreak;
    const theirs = yields ? seen.yieldRank : seen.fellowRank;
    RightOfWay.rank = claims
      ? Math.max(theirs < UNYIELDING ? params.LENT * theirs : 0, earned)
      : Math.max(yields ? Math.min(1, theirs) - params.DAMPING : 0, Steering.speed > 0 ? params.RETURNING : 0);
    const isOutfaced = claims && hindrance > params.HALTED && seen.yieldRank > 0 && seen.yieldRank < UNYIELDING;
    RightOfWay.outfaced = Math.max(0, RightOfWay.outfaced + (isOutfaced ? dt : -dt / 2));

    // One who stands steps aside at a walk however quick it is, or it would fling its neighbours off their places too.
    const share = (claims ? params.scaleOf(self).speed : 1) * Math.min(1, params.FASTEST / speed);
    if (yields) {
      [Course.x, Course.y] = [x / speed, y / speed];
      [Stride.x, Stride.y] = [share * x, share * y];
    } else if (Steering.speed > 0) {
      Stride.x += share * x;
      Stride.y += share * y;
    }
  },
});
