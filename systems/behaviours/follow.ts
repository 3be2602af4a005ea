import { Pursuit } from "../../components/pursuit.ts";
import { defineSystem, GoalStatus, math, query } from "../../src/world/api.ts";

/** A follower adds the speed that would make up its lag in this many seconds. */
const CLOSING_TIME = 0.5;
/** A follower takes a new aim when the followed agent has moved this many metres. */
const RETARGET_DISTANCE = 0.1;
/** A follower stands if its speed would be lower than this, in m/s. */
const SLOWEST = 0.1;

/**
 * Carries out the goal `follow`. The follower keeps its distance at the other's speed, and stands if that one leaves.
 */
export const follow = defineSystem({
  name: "follow",
  pass: "decide",
  components: [Pursuit],
  run(world) {
    const { Agent, Gait, Goal, Headway, Position, Pursuit, Steering, Velocity } = world.components;
    for (const agent of query(world, [Pursuit])) {
      if (Pursuit.flees[agent] || Goal.status[agent] === GoalStatus.fallen) continue;
      const other = world.entityOf(Pursuit.other[agent]);
      if (other === undefined) {
        world.setGoal(Agent.id[agent], null);
        continue;
      }
      if (Goal.status[agent] === GoalStatus.walking) {
        const lag = Goal.remaining[agent] - Pursuit.distance[agent];
        // Round a corner, the other draws away from that corner.
        const fromX = Goal.beyond[agent] > 0 ? Position.x[other] - Goal.aimX[agent] : Steering.x[agent];
        const fromY = Goal.beyond[agent] > 0 ? Position.y[other] - Goal.aimY[agent] : Steering.y[agent];
        const away = (Velocity.x[other] * fromX + Velocity.y[other] * fromY) / (math.hypot(fromX, fromY) || 1);
        // `find-way` brakes before a point, but this point moves on.
        const fastest = Steering.speed[agent] > 0 ? Gait.speed[agent] : 0;
        Steering.speed[agent] = math.clamp(Math.max(0, away) + lag / CLOSING_TIME, 0, fastest);
        if (Steering.speed[agent] < SLOWEST)
          Steering.x[agent] = Steering.y[agent] = Steering.speed[agent] = Headway.steps[agent] = 0;
      }
      const [x, y] = [Position.x[other], Position.y[other]];
      if (Goal.until[agent] !== 0 && math.hypot(x - Pursuit.x[agent], y - Pursuit.y[agent]) < RETARGET_DISTANCE)
        continue;
      Goal.until[agent] = 1;
      Pursuit.x[agent] = x;
      Pursuit.y[agent] = y;
      world.goals.walkTo(agent, x, y);
    }
  },
});
