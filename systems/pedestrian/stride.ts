import { Stride } from "../../components/course.ts";
import { RightOfWay } from "../../components/right-of-way.ts";
import { defineSystem, GoalStatus, math, z } from "../../src/world/api.ts";

/** A sharp turn pulls no harder than setting off does: as a change of this share of the free speed, or of so many m/s. */
const MOST_CHANGE = 0.95;
const LEAST_CHANGE = 1;

/** The velocity relaxes to the one that was picked. Other forces add to this, so a wind still blows a pedestrian off course. */
export const stride = defineSystem({
  name: "stride",
  pass: "force",
  components: [Stride, RightOfWay],
  params: { tau: z.number().positive().default(0.25).describe("Relaxation time in seconds.") },
  run(world, { agents, params }) {
    const { Acceleration, Body, Gait, Goal, RightOfWay, Steering, Stride, Velocity } = world.components;
    // A time shorter than the step would overshoot.
    const rate = 1 / Math.max(params.tau, world.dt);
    for (const agent of agents) {
      const stepsAside = RightOfWay.yielding[agent] && !Body.firm[agent] && Goal.status[agent] !== GoalStatus.fallen;
      const most = stepsAside ? Gait.speed[agent] : Steering.speed[agent];
      const speed = math.hypot(Stride.x[agent], Stride.y[agent]);
      const share = speed > most ? most / speed : 1;
      const x = share * Stride.x[agent] - Velocity.x[agent];
      const y = share * Stride.y[agent] - Velocity.y[agent];
      const pull = rate * Math.min(1, Math.max(LEAST_CHANGE, Gait.speed[agent] * MOST_CHANGE) / math.hypot(x, y));
      Acceleration.x[agent] += pull * x;
      Acceleration.y[agent] += pull * y;
    }
  },
});
