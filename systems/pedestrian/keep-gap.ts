import { defineSystem, z } from "../../src/world/api.ts";
import { Course, Pace, Stride } from "./components.ts";
import { outlooksOf } from "./outlooks.ts";

/** Sets the speed from the gap ahead. People with a crowd at their back and room ahead close up, which makes a door's flow. */
export const keepGap = defineSystem({
  name: "keep-gap",
  pass: "force",
  components: [Course, Stride, Pace],
  params: {
    timeGap: z.number().min(0.05).max(100).default(1.1).describe("The seconds that people keep to the one ahead."),
    standingGap: z.number().min(0).max(10).default(0.07).describe("The gap in metres at which they stand."),
    closingUp: z.number().min(0).max(100).default(2.3).describe("How much a crowd at their back shortens the gap."),
  },
  setup: (world, context) => outlooksOf(world, context),
  run(_, { params, cache: outlooks }) {
    outlooks.think("keepGap", outlooks.dt, params.timeGap, params.standingGap, params.closingUp);
  },
});
