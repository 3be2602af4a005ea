import { GoalStatus, math, type World } from "../../src/world/api.ts";

/** In metres from its point. */
const [LAST_STEP, LAST_STEPS] = [0.3, 1.5];

/** How far an agent steers clear of others, from 0 to 1. It takes the last steps to a place straight, or it would circle it. */
export function heedOf({ components: { Goal, Position } }: World, agent: number): number {
  const status = Goal.status[agent];
  if (status === GoalStatus.walking && Goal.route[agent] !== 0 && !Goal.busy[agent]) return 1;
  if (status !== GoalStatus.walking && status !== GoalStatus.holding && status !== GoalStatus.settling) return 0;
  const distance = math.hypot(Goal.x[agent] - Position.x[agent], Goal.y[agent] - Position.y[agent]);
  return math.clamp((distance - LAST_STEP) / (LAST_STEPS - LAST_STEP), 0, 1);
}
