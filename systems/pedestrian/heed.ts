import type { FormulaMath, GoalStatus, Other } from "../../src/world/api.ts";

/**
 * A helper formula: how far an agent steers clear of others, from 0 to 1. It takes the last steps to a place straight,
 * from 1.5 m down to 0.3 m, or it would circle it.
 */
export function heedOf(
  { Goal, Position }: Other,
  { walking, holding, settling }: typeof GoalStatus,
  math: FormulaMath,
): number {
  if (Goal.status === walking && Goal.route !== 0 && !Goal.busy) return 1;
  if (Goal.status !== walking && Goal.status !== holding && Goal.status !== settling) return 0;
  const [last, first] = [0.3, 1.5];
  return math.clamp((math.hypot(Goal.x - Position.x, Goal.y - Position.y) - last) / (first - last), 0, 1);
}
