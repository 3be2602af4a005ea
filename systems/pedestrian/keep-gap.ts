import { defineSystem, GoalStatus, z } from "../../src/world/api.ts";
import { Course, Pace, Perception, Stride } from "./components.ts";
import { heedOf } from "./heed.ts";
import { scaleOf } from "./scale.ts";
import { updateInterval } from "./timing.ts";

const CONSTANTS = {
  /** The time gap shrinks as the gap opens: by this share a metre. */
  CURVE: 0.55,
  /** A backlog below this is chance. */
  LEAST_BACKLOG: 0.045,
  /** A crowd ahead undoes hurry by up to this much, so that the chance backlogs within a stream cancel out. */
  MOST_CALM: 0.8,
  MOST_HURRY: 0.79,
  /** Seconds over which hurry and hindrance are felt. */
  HURRY_TIME: 0.45,
  HINDRANCE_TIME: 1,
  /** The speed away from one who touches it, in m/s. */
  EDGING: 0.75,
};

/** Sets the speed from the gap ahead. People with a crowd at their back and room ahead close up, which makes a door's flow. */
export const keepGap = defineSystem({
  name: "keep-gap",
  pass: "force",
  requires: "look-around",
  components: [Course, Stride, Pace, Perception],
  params: {
    timeGap: z.number().min(0.05).max(100).default(1.1).describe("The seconds that people keep to the one ahead."),
    standingGap: z.number().min(0).max(10).default(0.05).describe("The gap in metres at which they stand."),
    closingUp: z.number().min(0).max(100).default(2.3).describe("How much a crowd at their back shortens the gap."),
  },
  uses: { ...CONSTANTS, heedOf, scaleOf, GoalStatus },
  inputs: updateInterval,
  each(self, params, math) {
    const { Course, Pace, Perception, Steering, Stride, Velocity } = self;
    if (!Perception.fresh) return;
    const scale = params.scaleOf(self);
    const dt = params.updateTime / scale.time;
    const progress = Velocity.x * Steering.x + Velocity.y * Steering.y;
    const loss = Steering.speed > 0 ? math.clamp(1 - progress / Steering.speed, 0, 2) : 0;
    Pace.hindrance += Math.min(1, dt / params.HINDRANCE_TIME) * (loss - Pace.hindrance);
    const urge = math.clamp(
      params.closingUp * (Perception.backlog - params.LEAST_BACKLOG),
      -params.MOST_CALM,
      params.MOST_HURRY,
    );
    Pace.hurry += Math.min(1, dt / params.HURRY_TIME) * (urge - Pace.hurry);

    const gap =
      (Math.max(0, Perception.gap - scale.room * params.standingGap) / scale.reach) * (1 + Math.max(0, Pace.hurry));
    const speed = Math.min(Steering.speed, (scale.speed * gap * (1 + params.CURVE * gap)) / params.timeGap);
    const edging = Steering.speed > 0 ? scale.speed * params.EDGING * params.heedOf(self, params.GoalStatus, math) : 0;
    Stride.x = speed * Course.x + edging * Perception.pushX;
    Stride.y = speed * Course.y + edging * Perception.pushY;
  },
});
