import { GoalStatus } from "../../components/goal.ts";
import { dueCount } from "../../systems/core/entrance.ts";
import type { World } from "../world/world.ts";

/** Those who wait are shut out for good if agents with no way have held the room this long, in seconds. */
const SHUT_OUT = 10;

/** Whether the duration is over, or everyone has left, has fallen or has no way to go and no cue to hope for. */
export function hasEnded(world: World): boolean {
  const { compiled, population } = world;
  if (world.step >= world.stepsIn(compiled.duration)) return true;
  // A mod may yet spawn into an empty world, and nobody has looked for a way.
  if (world.step === 0) return false;
  const { isReplanning, revisedAt } = world.fixtures;
  const isWayInDoubt = isReplanning || (revisedAt > 0 && world.step <= revisedAt + world.ways.stepsBetweenChecks);
  if (isWayInDoubt && world.entities.count > 0) return false;
  if (compiled.script.some(({ at }) => world.stepsIn(at) >= world.step) && world.entities.count > 0) return false;
  const { Agent, Goal } = world.components;
  // By entity, since the list in id order would have to be made anew after each arrival.
  let lastEntry = -Infinity;
  for (let agent = 0; agent < world.entities.extent; agent++) {
    if (Agent.id[agent] === 0) continue;
    if (Goal.status[agent] !== GoalStatus.unreachable && Goal.status[agent] !== GoalStatus.fallen) return false;
    lastEntry = Math.max(lastEntry, Agent.entered[agent]);
  }
  const isJammed = lastEntry >= 0 && world.step - lastEntry > world.stepsIn(SHUT_OUT);
  return compiled.crowds.every((crowd, index) => {
    const { spawned } = population.counts[index];
    return spawned === crowd.count || (isJammed && spawned < dueCount(crowd, world.time - SHUT_OUT));
  });
}
