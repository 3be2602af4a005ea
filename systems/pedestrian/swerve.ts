import { defineSystem, GoalStatus, z } from "../../src/world/api.ts";
import { Course, Foresight, Pace, Perception } from "./components.ts";
import { heedOf } from "./heed.ts";
import { scaleOf } from "./scale.ts";
import { updateInterval } from "./timing.ts";

const CONSTANTS = {
  /** Seconds that the course takes to follow. */
  TURN_TIME: 0.27,
  /** The sharpest turns from the wished direction, as tangents. */
  SHARPEST: 2.5,
  SHARPEST_OFF_WALL: 1.05,
  /** The turn away from one who touches it, and from a wall that does. */
  SHYNESS: 0.6,
  WALL_SHYNESS: 1.8,
  /** One who walks freely keeps right by this share of what one who is blocked does. */
  FREE_SHARE: 0.05,
};

/** Sets the course: round those whom it would run into, out of the oncoming lane, and off the walls. */
export const swerve = defineSystem({
  name: "swerve",
  pass: "force",
  requires: "look-around",
  components: [Course, Foresight, Pace, Perception],
  params: {
    laning: z.number().min(0).max(100).default(0.7).describe("How sharply people turn out of an oncoming lane."),
    keepRight: z
      .number()
      .min(-100)
      .max(100)
      .default(0.6)
      .describe("How sharply they turn right when oncoming people block them."),
  },
  uses: { ...CONSTANTS, heedOf, scaleOf, GoalStatus },
  inputs: updateInterval,
  each(self, params, math) {
    const { Course, Pace, Perception: seen, Steering: wish } = self;
    const { SHARPEST, SHARPEST_OFF_WALL } = params;
    if (!seen.fresh) return;
    const heed = params.heedOf(self, params.GoalStatus, math);
    const blocked = Math.max(0, Pace.hindrance);
    const fromPeople =
      seen.swerve +
      params.laning * seen.against -
      params.keepRight * (params.FREE_SHARE + blocked * blocked) * seen.oncoming +
      params.SHYNESS * (wish.x * seen.pushY - wish.y * seen.pushX);
    const wanted = Course.turn + heed * (self.Foresight.turn + fromPeople);
    // Only the sideways part of a wall's push counts, so that a narrow door does not hold anyone back.
    const offWall = wish.x * seen.wallY - wish.y * seen.wallX;
    const allowed = math.clamp(wanted, -SHARPEST, SHARPEST) * (wanted * offWall < 0 ? 1 - Math.abs(offWall) : 1);
    const fromWalls = params.WALL_SHYNESS * offWall * math.hypot(seen.wallX, seen.wallY);
    Course.turn = allowed + heed * math.clamp(fromWalls, -SHARPEST_OFF_WALL, SHARPEST_OFF_WALL);

    const scale = 1 / math.hypot(1, Course.turn);
    const x = (wish.x - Course.turn * wish.y) * scale;
    const y = (wish.y + Course.turn * wish.x) * scale;
    const kept =
      x * Course.x + y * Course.y > 0
        ? Math.max(0, 1 - params.updateTime / (params.TURN_TIME * params.scaleOf(self).time))
        : 0;
    const [courseX, courseY] = [x + kept * (Course.x - x), y + kept * (Course.y - y)];
    const length = Math.max(1e-30, math.hypot(courseX, courseY));
    Course.x = courseX / length;
    Course.y = courseY / length;
  },
});
