import { defineModel } from "../../src/world/api.ts";
import { breakArches } from "./break-arches.ts";
import { chooseWay } from "./choose-way.ts";
import { fanOut } from "./fan-out.ts";
import { followLeavers } from "./follow-leavers.ts";
import { gather } from "./gather.ts";
import { giveWay } from "./give-way.ts";
import { keepAim } from "./keep-aim.ts";
import { keepGap } from "./keep-gap.ts";
import { keepPlace } from "./keep-place.ts";
import { lookAhead } from "./look-ahead.ts";
import { lookAround } from "./look-around.ts";
import { planRound } from "./plan-round.ts";
import { roundCorners } from "./round-corners.ts";
import { stepOut } from "./step-out.ts";
import { stride } from "./stride.ts";
import { swerve } from "./swerve.ts";
import { takeTurns } from "./take-turns.ts";
import { walkTogether } from "./walk-together.ts";

/** Our own, fitted to laboratory crowds. The `decide` pass says what each would like; the `force` pass what the crowd allows. */
export const pedestrian = defineModel({
  name: "pedestrian",
  description: "People look ahead, keep a time gap, form lanes and take turns. Fitted to measured crowds.",
  systems: [
    keepAim, // decide
    chooseWay,
    planRound,
    walkTogether,
    fanOut,
    keepPlace,
    stepOut,
    takeTurns,
    lookAhead, // force
    lookAround,
    followLeavers,
    roundCorners,
    swerve,
    keepGap,
    giveWay,
    breakArches,
    stride,
    gather, // resolve
  ],
  speed: { mean: 1.43, sd: 0.21 },
  radius: 0.15,
});
