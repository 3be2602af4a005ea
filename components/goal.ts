import { defineComponent } from "../src/engine/component.ts";

/** The values of `Goal.status`. Snapshots store them. */
export const GoalStatus = {
  /** It has no goal. */
  standing: 0,
  /** It sets off at the step `until`. */
  delayed: 1,
  walking: 2,
  unreachable: 3,
  /** It has reached a target where it stays, and moves in to (x, y) up to the step `until`. */
  settling: 4,
  /** It has reached its point, and keeps to it. */
  holding: 5,
  /** It stands in its last target, and settles again if it is pushed out. `until` is 0 before it first has. */
  staying: 6,
  /** It is injured and lies where it fell, until it is given a new goal. A run does not wait for it. */
  fallen: 7,
} as const;

/** Where the agent is going. */
export const Goal = defineComponent("Goal", {
  status: "u8",
  /** Its route, of those that the world knows; 0 if the goal is the point (x, y). */
  route: "u32",
  /** The step of the route that it is on. */
  leg: "u16",
  /** Which of that step's targets it has picked, from 1; 0 for whichever is quickest. */
  pick: "u16",
  /** The rounds of a loop that it has done. */
  round: "u32",
  /** 1 while it is at a task, whose system sets (x, y). `until` is that system's then, and starts at 0. */
  busy: "u8",
  x: "f32",
  y: "f32",
  /** The point that it walks straight to: the next corner of its way, or the way's end. */
  aimX: "f32",
  aimY: "f32",
  /** The cost of the way on from there, and the steps for which both stand without a look at its path. */
  beyond: "f32",
  aimSteps: "u8",
  /** The cost of the way to the end of this leg, in metres. */
  remaining: "f32",
  /** The `world.step` at which the goal was set. */
  since: "u32",
  until: "u32",
});
