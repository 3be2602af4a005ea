// What `gather`, `fan-out` and `keep-place` share: who is sent to one point, and how much room they take there.
import { GoalStatus, math, type WorldWith } from "../../src/world/api.ts";
import type { Place } from "./components.ts";

/** Points in one square of this side, in metres, are one meeting place. */
export const SAME_POINT = 0.5;
/** In a gathering each takes a circle of its own radius and this many metres. */
export const ELBOW_ROOM = 0.17;

type Meeting = WorldWith<[typeof Place]>;

/** A number that is the same for those who were sent to one meeting place. */
export function meetingOf({ components: { Place } }: Meeting, agent: number): number {
  return ((Place.y[agent] / SAME_POINT) << 15) + ((Place.x[agent] / SAME_POINT) | 0);
}

/** Whether an agent's point is the place of someone at rest, or of a body that will not move. One who has only been shoved there goes back. */
export function isPointTaken(world: Meeting, agent: number): boolean {
  const { Body, Goal, Position } = world.components;
  const [x, y] = [Goal.x[agent], Goal.y[agent]];
  const range = math.hypot(x - Position.x[agent], y - Position.y[agent]) + 3 * Body.radius[agent] + 0.5;
  for (let i = world.neighbours.find(agent, range) - 1; i >= 0; i--) {
    const other = world.neighbours.found[i];
    if (Goal.status[other] === GoalStatus.walking) continue;
    const place = Goal.status[other] === GoalStatus.holding ? Goal : Position;
    if (math.hypot(place.x[other] - x, place.y[other] - y) < Body.radius[agent] + Body.radius[other] + ELBOW_ROOM)
      return true;
  }
  return false;
}
