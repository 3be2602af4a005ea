import { defineComponent } from "../src/engine/component.ts";

/** Who gives way to whom. Ranks are in seconds of waiting, and the higher goes first. */
export const RightOfWay = defineComponent("RightOfWay", {
  /** Seconds that it has been held up. */
  waited: "f32",
  /** Its own, or one that it has from a neighbour. 0 for one who stands. */
  rank: "f32",
  /** Seconds for which it has stood face to face with one who outranks it. */
  outfaced: "f32",
  /** While it is in the path of one who outranks it: 2 for a walker, and 1 for one who only shifts its place. */
  asked: "u8",
  /** 1 while it steps out of someone's path. */
  yielding: "u8",
});
