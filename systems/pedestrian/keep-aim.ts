import { defineSystem, GoalStatus } from "../../src/world/api.ts";

/** In seconds, and as far as `Goal.aimSteps` can count. */
const LONGEST = 1.2;
const MOST_STEPS = 255;
/** In metres: an aim is kept while it is further off than this, and the nearest wall than that beyond the body. */
const FAR_AIM = 2;
const FAR_WALL = 0.4;

/** One in the open, whose aim is far off, keeps it for a while and does not ask the floor field in each step. */
export const keepAim = defineSystem({
  name: "keep-aim",
  pass: "decide",
  uses: { FAR_AIM, FAR_WALL, GoalStatus },
  inputs: (world) => ({ longest: Math.min(MOST_STEPS, world.stepsIn(LONGEST)) }),
  each(self, { FAR_AIM, FAR_WALL, GoalStatus, longest }, math, world) {
    const { Agent, Body, Gait, Goal, Position, Steering } = self;
    // One who has found no way to go has no speed, and no aim.
    if (Goal.aimSteps || Goal.status !== GoalStatus.walking || !Goal.route || Goal.busy || !Steering.speed) return;
    const distance = math.hypot(Goal.aimX - Position.x, Goal.aimY - Position.y);
    const free = Math.min(distance - FAR_AIM, self.wallGap - Body.radius - FAR_WALL);
    // Each looks again in a step of its own, so that a crowd which set off together does not look together.
    const untilItsTurn = longest - 1 - ((world.step + Agent.id) % longest);
    Goal.aimSteps = math.clamp(free / (Math.max(1, Gait.speed) * world.dt), 0, untilItsTurn);
    Goal.beyond = Goal.remaining - distance;
  },
});
