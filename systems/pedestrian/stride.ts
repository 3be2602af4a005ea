import { defineSystem, GoalStatus, z } from "../../src/world/api.ts";
import { RightOfWay, Stride } from "./components.ts";
import { unlessFaded } from "./fade.ts";
import { scaleOf } from "./scale.ts";

/** A sharp turn pulls no harder than setting off does: as a change of this share of the free speed, or of so many m/s. */
const MOST_CHANGE = 0.95;
const LEAST_CHANGE = 1;

/** The velocity relaxes to the one that was picked. Other forces add to this, so a wind still blows a pedestrian off course. */
export const stride = defineSystem({
  name: "stride",
  pass: "force",
  requires: "keep-gap",
  components: [Stride, RightOfWay],
  params: { tau: z.number().positive().default(0.25).describe("Relaxation time in seconds.") },
  uses: { MOST_CHANGE, LEAST_CHANGE, GoalStatus, scaleOf, unlessFaded },
  each(self, { tau, MOST_CHANGE, LEAST_CHANGE, GoalStatus, scaleOf, unlessFaded }, math, world) {
    const { Acceleration, Body, Gait, Goal, RightOfWay, Steering, Stride, Velocity } = self;
    const shareWithin = (limit: number, x: number, y: number): number =>
      Math.min(1, limit / Math.max(1e-9, math.hypot(x, y)));
    const stepsAside = RightOfWay.yielding && !Body.firm && Goal.status !== GoalStatus.fallen;
    const share = shareWithin(stepsAside ? Gait.speed : Steering.speed, Stride.x, Stride.y);
    const x = unlessFaded(share * Stride.x - Velocity.x);
    const y = unlessFaded(share * Stride.y - Velocity.y);
    // A time shorter than the step would overshoot.
    const pull =
      shareWithin(Math.max(LEAST_CHANGE, MOST_CHANGE * Gait.speed), x, y) *
      (1 / Math.max(tau * scaleOf(self).time, world.dt));
    Acceleration.x += pull * x;
    Acceleration.y += pull * y;
  },
});
