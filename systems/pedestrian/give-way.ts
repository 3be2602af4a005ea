import { defineSystem, z } from "../../src/world/api.ts";
import { Course, Pace, RightOfWay, Stride } from "./components.ts";
import { outlooksOf } from "./outlooks.ts";

/**
 * The one who has waited longer goes first, and the other steps aside or back. Who steps back takes on the
 * rank of the one that it yields to, so those behind it make room too; fellows share their best rank.
 */
export const giveWay = defineSystem({
  name: "give-way",
  pass: "force",
  components: [Course, Stride, Pace, RightOfWay],
  params: {
    yielding: z
      .number()
      .min(0)
      .max(100)
      .default(0.8)
      .describe("The speed out of the path of one who touches it, in m/s."),
    momentum: z
      .number()
      .min(0)
      .max(1000)
      .default(4.7)
      .describe("The seconds of waiting that being under way is worth."),
  },
  setup: (world, context) => outlooksOf(world, context),
  run(_, { params, cache: outlooks }) {
    outlooks.think("giveWay", outlooks.dt, params.yielding, params.momentum);
  },
});
