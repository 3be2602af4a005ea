import { Course } from "../../components/course.ts";
import { Pace } from "../../components/pace.ts";
import { defineSystem, math, z } from "../../src/world/api.ts";
import { heedOf } from "./heed.ts";
import { blendOf, OUTLOOK, outlooksOf } from "./outlooks.ts";

/** The sharpest turns from the wished direction, as tangents. */
const SHARPEST = 2.5;
const SHARPEST_OFF_WALL = 0.8;
/** Seconds that the course takes to follow. */
const TURN_TIME = 0.1;
/** The turn away from one who touches it, and from a wall that does. */
const SHYNESS = 0.6;
const WALL_SHYNESS = 2.4;
/** One who walks freely keeps right by this share of what one who is blocked does. */
const FREE_SHARE = 0.05;

/** Sets the course: round those whom it would run into, out of the oncoming lane, and off the walls. */
export const swerve = defineSystem({
  name: "swerve",
  pass: "force",
  components: [Course, Pace],
  params: {
    laning: z.number().min(0).max(100).default(0.7).describe("How sharply people turn out of an oncoming lane."),
    keepRight: z
      .number()
      .min(-100)
      .max(100)
      .default(0.6)
      .describe("How sharply they turn right when oncoming people block them."),
  },
  setup: (world, context) => outlooksOf(world, context),
  run(world, { params, cache }) {
    const { Course, Pace, Steering } = world.components;
    const outlooks = cache.rows.array;
    const blend = blendOf(cache, TURN_TIME);
    for (const agent of cache.thinkers) {
      const at = OUTLOOK.width * agent;
      const wishX = Steering.x[agent];
      const wishY = Steering.y[agent];
      const blocked = Math.max(0, Pace.hindrance[agent]);
      const heed = heedOf(world, agent);
      const wanted =
        Course.turn[agent] +
        heed *
          (outlooks[at + OUTLOOK.swerve] +
            params.laning * outlooks[at + OUTLOOK.against] -
            params.keepRight * (FREE_SHARE + blocked * blocked) * outlooks[at + OUTLOOK.oncoming] +
            SHYNESS * (wishX * outlooks[at + OUTLOOK.pushY] - wishY * outlooks[at + OUTLOOK.pushX]));
      // Only the sideways part of a wall's push counts, so that a narrow door does not hold anyone back.
      const wallX = outlooks[at + OUTLOOK.wallX];
      const wallY = outlooks[at + OUTLOOK.wallY];
      const offWall = wishX * wallY - wishY * wallX;
      const allowed = math.clamp(wanted, -SHARPEST, SHARPEST) * (wanted * offWall < 0 ? 1 - Math.abs(offWall) : 1);
      const turn =
        allowed +
        heed * math.clamp(WALL_SHYNESS * offWall * math.hypot(wallX, wallY), -SHARPEST_OFF_WALL, SHARPEST_OFF_WALL);
      Course.turn[agent] = turn;

      const scale = 1 / Math.sqrt(1 + turn * turn);
      const x = (wishX - turn * wishY) * scale;
      const y = (wishY + turn * wishX) * scale;
      const kept = x * Course.x[agent] + y * Course.y[agent] > 0 ? 1 - blend : 0;
      const courseX = x + kept * (Course.x[agent] - x);
      const courseY = y + kept * (Course.y[agent] - y);
      const length = math.hypot(courseX, courseY) || 1;
      Course.x[agent] = courseX / length;
      Course.y[agent] = courseY / length;
    }
  },
});
