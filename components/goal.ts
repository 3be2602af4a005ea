import { defineComponent } from "../src/engine/component.ts";

/**
 * The values of `Goal.status`, which says what an agent is doing about its goal. Snapshots store these numbers.
 *
 * @example
 * const isWalking = world.components.Goal.status[agent] === GoalStatus.walking;
 */
export const GoalStatus = {
  /** The agent has no goal. */
  standing: 0,
  /** The agent has a route, and waits to set off at the step `Goal.until`. */
  delayed: 1,
  /** The agent is on its way to a target or a point. */
  walking: 2,
  /** No path leads to the agent's goal. The agent walks on if one opens. */
  unreachable: 3,
  /**
   * The agent has reached a target where it stays, and moves in to (`Goal.x`, `Goal.y`) until the step `Goal.until`.
   */
  settling: 4,
  /** The agent has reached its point, and returns to it if it is pushed away. */
  holding: 5,
  /**
   * The agent stands in its last target, and settles again if it is pushed out. `Goal.until` is 0 until it has first
   * looked for a spot there.
   */
  staying: 6,
  /** The agent is injured and lies where it fell, until it is given a new goal. A run does not wait for it. */
  fallen: 7,
} as const;

/** Where the agent is going, and how far it has got. Change a goal with `world.setGoal`. */
export const Goal = defineComponent("Goal", {
  /** What the agent is doing about its goal, as a value of `GoalStatus`. */
  status: "u8",
  /** The index of the agent's route among the world's routes. It is 0 if the goal is the point (x, y), or none. */
  route: "u32",
  /** The index of the step of its route that the agent is on. */
  leg: "u16",
  /** Which of the current step's targets the agent has picked, from 1. It is 0 for whichever is quickest. */
  pick: "u16",
  /** The number of rounds of its route's current loop that the agent has finished. */
  round: "u32",
  /** 1 while the agent is at a task. The task's system then sets (x, y), and owns `until`, which starts at 0. */
  busy: "u8",
  /** The x of the point that the agent walks to or holds, in world coordinates. */
  x: "f32",
  /** The y of the point that the agent walks to or holds, in world coordinates. */
  y: "f32",
  /** The x of the point that the agent walks straight to: the next corner of its path, or the path's end. */
  aimX: "f32",
  /** The y of the point that the agent walks straight to: the next corner of its path, or the path's end. */
  aimY: "f32",
  /** The cost to go from the aim to the path's end, in metres. It is kept only while the agent heads for a point. */
  beyond: "f32",
  /** For how many more steps the agent keeps its aim without a look at its path. */
  aimSteps: "u8",
  /** The cost to go from the agent to the end of its current leg, in metres: the length plus any penalties. */
  remaining: "f32",
  /** The `world.step` at which the goal was set. */
  since: "u32",
  /** The `world.step` at which a delay, settling or a task ends. `GoalStatus` and `busy` say which. */
  until: "u32",
});
