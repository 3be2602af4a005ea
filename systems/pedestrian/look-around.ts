import { defineSystem, z } from "../../src/world/api.ts";
import { Course, Deference, Detour, Pace, RightOfWay, Stride } from "./components.ts";
import { blendOf, outlooksOf } from "./outlooks.ts";
import { Rest } from "./rest.ts";

/** The floats in a row of `Walker`, in src/kernels/pedestrian/rows.ts. */
const WALKER_WIDTH = 8;
/** Seconds that a view takes to widen or narrow. */
const VIEW_TIME = 1;

const metres = z.number().min(0.01).max(10);
const COMPONENTS = [Course, Deference, Detour, Pace, RightOfWay, Stride] as const;

/** The one pair loop: it sums each pedestrian's neighbours up in an outlook, for the systems that follow. */
export const lookAround = defineSystem({
  name: "look-around",
  pass: "force",
  components: COMPONENTS,
  params: {
    horizon: z.number().min(0.1).max(100).default(4).describe("Seconds ahead that a meeting is foreseen."),
    margin: metres.default(0.2).describe("The metres that people would like between them as they pass."),
    dodging: z
      .number()
      .min(0)
      .max(100)
      .default(4.5)
      .describe("How sharply they turn from oncoming and standing people."),
    overtaking: z.number().min(0).max(100).default(0.5).describe("How sharply they turn from slower fellows."),
    bias: z.number().min(-1).max(1).default(0.15).describe("Metres by which they prefer to pass on the right."),
    space: metres.default(0.26).describe("The gap in metres below which a neighbour is too near."),
    lane: z
      .number()
      .min(0)
      .max(10)
      .default(0.115)
      .describe("Metres beside the body in which a fellow counts as ahead."),
    wallRange: metres.default(0.22).describe("The gap in metres below which a wall is too near."),
  },
  setup(world, context) {
    const { wallRange, bias, margin, horizon, overtaking, dodging, space, lane } = context.params;
    // In the order of the kernel's `Setting`.
    const values = [wallRange, bias, margin, 1 / horizon, overtaking, dodging, 1 / space, lane];
    const settings = world.heap.allocate("f32", values.length);
    settings.array.set(values);
    return {
      settings,
      walkers: world.scratch("f32", WALKER_WIDTH),
      thinks: world.scratch("u8"),
      rest: new Rest(world),
      outlooks: outlooksOf(world, context),
    };
  },
  run(world, { model, cache: { settings, walkers, thinks, rest, outlooks } }) {
    world.loops.each(
      "describeWalkers",
      model,
      world.step,
      outlooks.stepsBetweenThoughts,
      walkers.array.byteOffset,
      world.loops.agentCount,
      thinks.array.byteOffset,
    );
    if (world.loops.greatest() > 0) rest.excuse(thinks.array);
    outlooks.seat(thinks);
    outlooks.think("lookAround", walkers.array.byteOffset, settings.array.byteOffset, blendOf(outlooks, VIEW_TIME));
  },
});
