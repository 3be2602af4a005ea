import { Course } from "../../components/course.ts";
import { Deference } from "../../components/deference.ts";
import { Detour } from "../../components/detour.ts";
import { Pace } from "../../components/pace.ts";
import { RightOfWay } from "../../components/right-of-way.ts";
import { defineSystem, GoalStatus, math, query, type WorldWith, z } from "../../src/world/api.ts";
import { destinationOf } from "./destination.ts";
import { blendOf, OUTLOOK, outlooksOf, SETTINGS, UNYIELDING, WALKER } from "./outlooks.ts";

/** Each looks as far as it takes to see about so many others, but within these metres beyond its own width. */
const SEEN = 14;
const NEAREST_VIEW = 0.8;
const FURTHEST_VIEW = 3.7;
const FIRST_VIEW = 1.7;
/** It reckons with a speed this far from the one that it has toward the one that it wants. */
const WISHFULNESS = 0.8;
/** How much hurry narrows the lane. */
const SQUEEZE = 1.2;
/** The gap to one who is no fellow counts this many times over, as the two will pass. */
const ONCOMING_GAP = 3;
/** In metres: the gap that one with the right of way adds, and the margin of its path. */
const NUDGE = 0.7;
const PATH_MARGIN = 0.15;
/** In metres: the gaps within which people step aside, and within which they also step back. */
const YIELD_REACH = 2.2;
const BACK_REACH = 0.25;
/** Oncoming people within this many metres to a side are in its lane. */
const LANE_REACH = 2;
/** Below this speed, in m/s, one who never gives way has no course. */
const AT_REST = 0.2;

const metres = z.number().min(0.01).max(10);
const COMPONENTS = [Course, Deference, Detour, Pace, RightOfWay] as const;

/** The one pair loop: it sums each pedestrian's neighbours up in an outlook, for the systems that follow. */
export const lookAround = defineSystem({
  name: "look-around",
  pass: "force",
  components: COMPONENTS,
  params: {
    horizon: z.number().min(0.1).max(100).default(4).describe("Seconds ahead that a meeting is foreseen."),
    margin: metres.default(0.2).describe("The metres that people would like between them as they pass."),
    dodging: z
      .number()
      .min(0)
      .max(100)
      .default(4.5)
      .describe("How sharply they turn from oncoming and standing people."),
    overtaking: z.number().min(0).max(100).default(0.5).describe("How sharply they turn from slower fellows."),
    bias: z.number().min(-1).max(1).default(0.15).describe("Metres by which they prefer to pass on the right."),
    space: metres.default(0.26).describe("The gap in metres below which a neighbour is too near."),
    lane: z
      .number()
      .min(0)
      .max(10)
      .default(0.115)
      .describe("Metres beside the body in which a fellow counts as ahead."),
    wallRange: metres.default(0.22).describe("The gap in metres below which a wall is too near."),
  },
  setup(world, context) {
    const { horizon, space, ...params } = context.params;
    const values: Record<(typeof SETTINGS)[number], number> = {
      ...params,
      perHorizon: 1 / horizon,
      perSpace: 1 / space,
      perLane: 1 / LANE_REACH,
      nudge: NUDGE,
      oncomingGap: ONCOMING_GAP,
      perReach: 1 / YIELD_REACH,
      pathMargin: PATH_MARGIN,
      perBackReach: 1 / BACK_REACH,
    };
    const settings = world.heap.allocate("f32", SETTINGS.length);
    settings.array.set(SETTINGS.map((name) => values[name]));
    return { settings, walkers: world.scratch("f32", WALKER.width), outlooks: outlooksOf(world, context), all: [] };
  },
  run(world, { model, params, cache }) {
    const { Agent, Body, Course, Gait, Goal, Group, Pace, Steering, Velocity } = world.components;
    const walkers = cache.walkers.array;
    const { thinkers, stepsBetweenThoughts } = cache.outlooks;
    let count = 0;
    for (const agent of query(world, cache.all)) {
      const at = WALKER.width * agent;
      walkers[at + WALKER.velocityX] = Velocity.x[agent];
      walkers[at + WALKER.velocityY] = Velocity.y[agent];
      walkers[at + WALKER.radius] = Body.radius[agent];
      walkers[at + WALKER.group] = Group.id[agent] & 0xffffff || Number.NaN;
      walkers[at + WALKER.range] = 0;
      if (Agent.model[agent] === model) {
        const setsOff = Course.x[agent] === 0 && Course.y[agent] === 0 && Steering.speed[agent] > 0;
        describeWalker(world, agent, walkers);
        if (setsOff || (world.step + Agent.id[agent]) % stepsBetweenThoughts === 0) {
          describeThinker(world, agent, walkers, params.lane);
          thinkers[count++] = agent;
        }
      }
      const yieldsNever =
        Agent.model[agent] !== model ||
        Body.firm[agent] ||
        Gait.speed[agent] === 0 ||
        Goal.status[agent] === GoalStatus.fallen;
      if (yieldsNever) describeUnyielding(world, agent, walkers);
    }
    thinkers.length = count;
    const outlooks = cache.outlooks.rows.array;
    world.kernels.lookAround(walkers.byteOffset, outlooks.byteOffset, cache.settings.array.byteOffset);
    const blend = blendOf(cache.outlooks, 1);
    for (const agent of thinkers) {
      const view = FIRST_VIEW - Pace.crowding[agent];
      const range = view + 2 * Body.radius[agent];
      const seen = outlooks[OUTLOOK.width * agent + OUTLOOK.density] * Math.PI * range * range;
      const wider = view + blend * Math.max(-1, 1 - seen / SEEN) * range;
      Pace.crowding[agent] = FIRST_VIEW - math.clamp(wider, NEAREST_VIEW, FURTHEST_VIEW);
      Course.turn[agent] = 0;
    }
  },
});

type Walking = WorldWith<typeof COMPONENTS>;

function describeWalker(world: Walking, agent: number, walkers: Float32Array): void {
  const { Course, RightOfWay, Steering } = world.components;
  const at = WALKER.width * agent;
  if (Course.x[agent] === 0 && Course.y[agent] === 0) {
    Course.x[agent] = Steering.x[agent];
    Course.y[agent] = Steering.y[agent];
  }
  walkers[at + WALKER.courseX] = Course.x[agent];
  walkers[at + WALKER.courseY] = Course.y[agent];
  walkers[at + WALKER.rank] = RightOfWay.rank[agent];
  walkers[at + WALKER.stream] = streamOf(world, agent);
}

function describeThinker(world: Walking, agent: number, walkers: Float32Array, lane: number): void {
  const { Body, Pace, Steering, Velocity } = world.components;
  const at = WALKER.width * agent;
  const speed = math.hypot(Velocity.x[agent], Velocity.y[agent]);
  walkers[at + WALKER.wishX] = Steering.x[agent];
  walkers[at + WALKER.wishY] = Steering.y[agent];
  walkers[at + WALKER.speed] = speed + WISHFULNESS * (Steering.speed[agent] - speed);
  walkers[at + WALKER.range] = 2 * Body.radius[agent] + FIRST_VIEW - Pace.crowding[agent];
  walkers[at + WALKER.lane] = lane / (1 + SQUEEZE * Pace.hurry[agent]);
}

/** One who stands, steps aside or backs out is not in the stream to its goal. */
function streamOf(world: Walking, agent: number): number {
  const { Deference, Goal, RightOfWay, Steering } = world.components;
  const stands = Goal.status[agent] !== GoalStatus.walking || (Steering.x[agent] === 0 && Steering.y[agent] === 0);
  return stands || RightOfWay.yielding[agent] || Deference.left[agent] > 0 ? Number.NaN : destinationOf(world, agent);
}

function describeUnyielding({ components: { Velocity } }: Walking, agent: number, walkers: Float32Array): void {
  const at = WALKER.width * agent;
  const speed = math.hypot(Velocity.x[agent], Velocity.y[agent]);
  walkers[at + WALKER.courseX] = speed < AT_REST ? 0 : Velocity.x[agent] / speed;
  walkers[at + WALKER.courseY] = speed < AT_REST ? 0 : Velocity.y[agent] / speed;
  walkers[at + WALKER.rank] = UNYIELDING;
  walkers[at + WALKER.stream] = Number.NaN;
}
