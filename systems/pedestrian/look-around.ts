import type { Pursuit } from "../../components/pursuit.ts";
import { defineSystem, query, type World, type WorldWith, z } from "../../src/world/api.ts";
import { Perception } from "./components.ts";
import { PERCEIVE_USES, PERCEIVED, perceive } from "./perceive.ts";
import { Rest } from "./rest.ts";
import { isTurnOf, updateInterval } from "./timing.ts";

/** The hindrance that counts as none. */
const UNHINDERED = 0.01;

const metres = z.number().min(0.01).max(10);

/** The one pair loop: it sums each pedestrian's neighbours up in its `Perception`, for the systems that follow. */
export const lookAround = defineSystem({
  name: "look-around",
  pass: "force",
  components: PERCEIVED,
  params: {
    horizon: z.number().min(0.1).max(100).default(4).describe("Seconds ahead that a meeting is foreseen."),
    margin: metres.default(0.2).describe("The metres that people would like between them as they pass."),
    dodging: z
      .number()
      .min(0)
      .max(100)
      .default(4.5)
      .describe("How sharply they turn from oncoming and standing people."),
    overtaking: z.number().min(0).max(100).default(0.38).describe("How sharply they turn from slower fellows."),
    bias: z.number().min(-1).max(1).default(0.15).describe("Metres by which they prefer to pass on the right."),
    space: metres.default(0.28).describe("The gap in metres below which a neighbour is too near."),
    lane: z
      .number()
      .min(0)
      .max(10)
      .default(0.122)
      .describe("Metres beside the body in which a fellow counts as ahead."),
    wallRange: metres.default(0.215).describe("The gap in metres below which a wall is too near."),
  },
  setup: (world) => new Rest(world),
  uses: { ...PERCEIVE_USES, UNHINDERED, isTurnOf },
  inputs: (world: World, { model }: { model: number }) => ({ ...updateInterval(world), model }),
  formulas: {
    // Marks those whose turn it is, and returns those of them who are at rest.
    takeTurns(
      { Agent, Course, Pace, Perception, RightOfWay, Steering, Stride },
      { updateSteps, UNHINDERED, isTurnOf },
      _,
      world,
    ) {
      if (Course.x === 0 && Course.y === 0) {
        [Course.x, Course.y] = [Steering.x, Steering.y];
        // One who sets off walks straight until its first look.
        if (Steering.speed > 0) [Stride.x, Stride.y] = [Steering.speed * Steering.x, Steering.speed * Steering.y];
      }
      Perception.fresh = Number(isTurnOf(Agent.id, world.step, updateSteps));
      if (!Perception.fresh) return false;
      Course.turn = Perception.quarry = Perception.wallX = Perception.wallY = 0;
      const { asked, yielding, rank, waited, outfaced } = RightOfWay;
      return (
        Steering.speed === 0 && !asked && !yielding && rank + waited + outfaced <= 0 && Pace.hindrance <= UNHINDERED
      );
    },
    perceive,
  },
  run(world, { model, params, cache: rest, formulas }) {
    const { fresh, quarry, wallX, wallY } = world.storage.storeOf(Perception);
    rest.excuse(formulas.takeTurns(), fresh);
    if (world.uses.has("pursuit")) noteQuarries(world, quarry);
    formulas.perceive();
    world.loops.each("feelNearWalls", model, params.wallRange, fresh.byteOffset, wallX.byteOffset, wallY.byteOffset);
  },
});

function noteQuarries(world: World, quarry: Uint32Array): void {
  const { Pursuit: pursuit } = (world as WorldWith<[typeof Pursuit]>).components;
  for (const agent of query(world, [pursuit])) quarry[agent] = pursuit.flees[agent] ? 0 : pursuit.other[agent];
}
