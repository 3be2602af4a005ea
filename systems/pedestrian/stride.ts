import { Stride } from "../../components/course.ts";
import { RightOfWay } from "../../components/right-of-way.ts";
import { defineSystem, GoalStatus, math, z } from "../../src/world/api.ts";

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
      Acceleration.x[agent] += (share * Stride.x[agent] - Velocity.x[agent]) * rate;
      Acceleration.y[agent] += (share * Stride.y[agent] - Velocity.y[agent]) * rate;
    }
  },
});
