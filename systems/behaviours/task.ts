import { GoalStatus, type Task, type World } from "../../src/world/api.ts";

/** The last step that `Goal.until` can hold. It stands for a task with no set end. */
export const NEVER = 0xffffffff;
const LARGEST_GROUP = 100;

/** The task of its route that an agent is at now, if any. */
export function taskOf(world: World, agent: number): Task | undefined {
  const { Goal } = world.components;
  if (!Goal.busy[agent] || Goal.status[agent] === GoalStatus.delayed || Goal.status[agent] === GoalStatus.fallen)
    return undefined;
  return world.goals.legOf(agent)?.task;
}

/** The step that comes this many seconds from now, or NEVER if that is too far off. */
export const stepAfter = (world: World, seconds: number): number =>
  Math.min(NEVER, world.step + world.stepsIn(seconds));

/** The entity of a companion that has begun the same task as this agent, or 0. Companions have consecutive ids. */
export function companionAtTask(world: World, agent: number): number {
  const { Group, Goal } = world.components;
  const group = Group.id[agent];
  for (let id = group; group !== 0 && id < group + LARGEST_GROUP; id++) {
    const other = world.entityOf(id);
    if (other === undefined || other === agent) continue;
    if (Group.id[other] !== group) break;
    if (Goal.until[other] !== 0 && taskOf(world, other) === taskOf(world, agent)) return other;
  }
  return 0;
}
