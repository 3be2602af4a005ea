import { Course, Stride } from "../../components/course.ts";
import { Pace } from "../../components/pace.ts";
import { defineSystem, math, z } from "../../src/world/api.ts";
import { heedOf } from "./heed.ts";
import { blendOf, OUTLOOK, outlooksOf } from "./outlooks.ts";

/** The time gap shrinks as the gap opens: by this share a metre. */
const CURVE = 0.55;
/** A backlog below this is chance. */
const LEAST_BACKLOG = 0.12;
const MOST_HURRY = 0.68;
/** Seconds over which hurry and hindrance are felt. */
const HURRY_TIME = 0.45;
const HINDRANCE_TIME = 1;
/** The speed away from one who touches it, in m/s. */
const EDGING = 0.4;

/** Sets the speed from the gap ahead. People with a crowd at their back and room ahead close up, which makes a door's flow. */
export const keepGap = defineSystem({
  name: "keep-gap",
  pass: "force",
  components: [Course, Stride, Pace],
  params: {
    timeGap: z.number().min(0.05).max(100).default(1.1).describe("The seconds that people keep to the one ahead."),
    standingGap: z.number().min(0).max(10).default(0.07).describe("The gap in metres at which they stand."),
    closingUp: z.number().min(0).max(100).default(2.3).describe("How much a crowd at their back shortens the gap."),
  },
  setup: (world, context) => outlooksOf(world, context),
  run(world, { params, cache }) {
    const { Course, Pace, Steering, Stride, Velocity } = world.components;
    const outlooks = cache.rows.array;
    const hurrying = blendOf(cache, HURRY_TIME);
    const noticing = blendOf(cache, HINDRANCE_TIME);
    for (const agent of cache.thinkers) {
      const at = OUTLOOK.width * agent;
      const wanted = Steering.speed[agent];
      const progress = Velocity.x[agent] * Steering.x[agent] + Velocity.y[agent] * Steering.y[agent];
      Pace.hindrance[agent] +=
        noticing * ((wanted > 0 ? math.clamp(1 - progress / wanted, 0, 2) : 0) - Pace.hindrance[agent]);
      const urge = math.clamp(params.closingUp * (outlooks[at + OUTLOOK.backlog] - LEAST_BACKLOG), 0, MOST_HURRY);
      Pace.hurry[agent] += hurrying * (urge - Pace.hurry[agent]);

      const gap = Math.max(0, outlooks[at + OUTLOOK.gap] - params.standingGap) * (1 + Pace.hurry[agent]);
      const speed = Math.min(wanted, (gap * (1 + CURVE * gap)) / params.timeGap);
      const edging = wanted > 0 ? EDGING * heedOf(world, agent) : 0;
      Stride.x[agent] = speed * Course.x[agent] + edging * outlooks[at + OUTLOOK.pushX];
      Stride.y[agent] = speed * Course.y[agent] + edging * outlooks[at + OUTLOOK.pushY];
    }
  },
});
