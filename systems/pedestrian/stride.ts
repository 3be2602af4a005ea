import { defineSystem, z } from "../../src/world/api.ts";
import { RightOfWay, Stride } from "./components.ts";

/** The velocity relaxes to the one that was picked. Other forces add to this, so a wind still blows a pedestrian off course. */
export const stride = defineSystem({
  name: "stride",
  pass: "force",
  components: [Stride, RightOfWay],
  params: { tau: z.number().positive().default(0.25).describe("Relaxation time in seconds.") },
  run(world, { model, params }) {
    // A time shorter than the step would overshoot.
    world.loops.each("stride", model, 1 / Math.max(params.tau, world.dt));
  },
});
