import { defineSystem, z } from "../../src/world/api.ts";
import { Course, Pace } from "./components.ts";
import { blendOf, outlooksOf } from "./outlooks.ts";

/** Seconds that the course takes to follow. */
const TURN_TIME = 0.1;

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
  run(_, { params, cache: outlooks }) {
    outlooks.think("swerve", params.laning, params.keepRight, blendOf(outlooks, TURN_TIME));
  },
});
