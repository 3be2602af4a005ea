import { Course, Stride } from "../../components/course.ts";
import { Pace } from "../../components/pace.ts";
import { RightOfWay } from "../../components/right-of-way.ts";
import { defineSystem, GoalStatus, math, type World, z } from "../../src/world/api.ts";
import { OUTLOOK, outlooksOf, UNYIELDING } from "./outlooks.ts";

/** In m/s: the fastest step aside; the slowest for which one who is held up drops its own course; the slowest for one who stands. */
const FASTEST = 1;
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

/**
 * The one who has waited longer goes first, and the other steps aside or back. Who steps back takes on the
 * rank of the one that it yields to, so those behind it make room too; fellows share their best rank.
 */
export const giveWay = defineSystem({
  name: "give-way",
  pass: "force",
  components: [Course, Stride, Pace, RightOfWay],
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
  setup: (world, context) => outlooksOf(world, context),
  run(world, { params, cache }) {
    const { Agent, Course, Pace, RightOfWay, Steering, Stride } = world.components;
    const outlooks = cache.rows.array;
    const { dt } = cache;
    for (const agent of cache.thinkers) {
      const at = OUTLOOK.width * agent;
      const wallX = outlooks[at + OUTLOOK.wallX];
      const wallY = outlooks[at + OUTLOOK.wallY];
      const claims = claimsWay(world, agent);
      const toWall = Math.min(0, outlooks[at + OUTLOOK.asideX] * wallX + outlooks[at + OUTLOOK.asideY] * wallY);
      const intoWall = claims || toWall === 0 ? toWall : (REBOUND * toWall) / (wallX * wallX + wallY * wallY + 0.05);
      const x = params.yielding * (outlooks[at + OUTLOOK.asideX] - intoWall * wallX);
      const y = params.yielding * (outlooks[at + OUTLOOK.asideY] - intoWall * wallY);
      const speed = math.hypot(x, y);
      const hindrance = Pace.hindrance[agent];
      const yields = claims
        ? speed > YIELDING && hindrance > BLOCKED
        : speed > STIRRING && stirs(world, agent, outlooks);
      RightOfWay.asked[agent] = speed === 0 ? 0 : outlooks[at + OUTLOOK.yieldRank] < 1 ? 1 : 2;
      RightOfWay.yielding[agent] = Number(yields);

      const waited = RightOfWay.waited[agent];
      RightOfWay.waited[agent] = claims ? Math.max(0, waited + dt * (hindrance > HELD_UP ? 1 : -waited)) : 0;
      const tieBreak = (Math.imul(Agent.id[agent], 40_503) & 0xffff) / 655_360;
      const own = claims ? 1 + RightOfWay.waited[agent] + params.momentum * Math.max(0, 1 - hindrance) + tieBreak : 0;
      const other = outlooks[at + (yields ? OUTLOOK.yieldRank : OUTLOOK.fellowRank)];
      const lent = other < UNYIELDING ? LENT * other : 0;
      if (claims) RightOfWay.rank[agent] = Math.max(lent, own);
      else
        RightOfWay.rank[agent] = Math.max(
          yields ? Math.min(1, other) - DAMPING : 0,
          Steering.speed[agent] > 0 ? RETURNING : 0,
        );
      const isOutfaced =
        claims &&
        hindrance > HALTED &&
        outlooks[at + OUTLOOK.yieldRank] > 0 &&
        outlooks[at + OUTLOOK.yieldRank] < UNYIELDING;
      RightOfWay.outfaced[agent] = Math.max(0, RightOfWay.outfaced[agent] + (isOutfaced ? dt : -dt / 2));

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
  },
});

/** One whose time to set off has not come makes way only for those who brush against it. */
function stirs({ components: { Goal } }: World, agent: number, outlooks: Float32Array): boolean {
  const at = OUTLOOK.width * agent;
  return (
    Goal.status[agent] !== GoalStatus.delayed ||
    math.hypot(outlooks[at + OUTLOOK.pushX], outlooks[at + OUTLOOK.pushY]) > BRUSHED
  );
}

function claimsWay({ components: { Goal, Steering } }: World, agent: number): boolean {
  if (Steering.x[agent] === 0 && Steering.y[agent] === 0) return false;
  if (Goal.status[agent] !== GoalStatus.walking) return Goal.status[agent] === GoalStatus.settling;
  return Goal.remaining[agent] > NEARLY_THERE || (Goal.route[agent] !== 0 && !Goal.busy[agent]);
}
