import { problemAt } from "../engine/validate.ts";
import type { Goals } from "./goals.ts";
import { indexOfName } from "./names.ts";
import type { GoalOptions } from "./orders.ts";
import { type RouteNames, resolveRoute } from "./route-steps.ts";

/** The default distances at which a follower stops and a fleeing agent feels safe, in metres. */
const FOLLOWING_DISTANCE = 1;
const SAFE_DISTANCE = 10;

/** Makes the command that gives agent `id` a goal. Names are looked up now, so that a wrong one throws at the caller. */
export function goalCommand(goals: Goals, names: RouteNames, id: number, goal: GoalOptions): (agent: number) => void {
  if (goal === null) return (agent) => goals.orderRoute(agent, []);
  if (typeof goal === "string") {
    const target = indexOfName("target", names.targets, goal, ["setGoal"]);
    return (agent) => goals.orderRoute(agent, [[target]]);
  }
  if ("length" in goal) return (agent) => goals.setPoint(agent, [goal[0], goal[1]], false);
  if ("near" in goal) return (agent) => goals.setPoint(agent, [goal.near[0], goal.near[1]], true);
  if ("route" in goal) {
    const route = resolveRoute(names, goal.route, ["setGoal", "route"]);
    return (agent) => goals.orderRoute(agent, route);
  }
  const flees = "flee" in goal;
  const subject = flees ? goal.flee : goal.follow;
  if (subject === id) throw problemAt(["setGoal"], `agent ${id} cannot follow or flee itself. Name another.`);
  const [other, [x, y]] = typeof subject === "number" ? [subject, [0, 0]] : [0, subject];
  const distance = goal.distance ?? (flees ? SAFE_DISTANCE : FOLLOWING_DISTANCE);
  return (agent) => goals.setPursuit(agent, { flees: Number(flees), other, x, y, distance });
}
