import { defineSystem, GoalStatus, type Point } from "../../src/world/api.ts";

/** An agent stops with its body this many metres short of a shut door. */
const STAND_OFF = 0.15;
/** Near a shut door, an agent's speed is the distance left divided by this many seconds. */
const BRAKING_TIME = 0.7;
/**
 * An agent that makes no progress checks this often, in seconds, whether a shut door is why. If so, it is not stuck.
 */
const CHECK_INTERVAL = 4;

/** Stops agents in front of a shut door that has `wait`, since paths lead through such a door even while it is shut. */
export const waitAtDoors = defineSystem({
  name: "wait-at-doors",
  pass: "decide",
  run(world, { agents }) {
    const { Body, Goal, Headway, Position, Steering } = world.components;
    const { doors, open } = world.fixtures;
    const patience = world.stepsIn(CHECK_INTERVAL);
    for (let door = 0; door < doors.length; door++) {
      const { line, wait } = doors[door];
      if (open[door] || !wait || line.length === 0) continue;
      for (const agent of agents) {
        if (Goal.status[agent] !== GoalStatus.walking) continue;
        const ahead = distanceTo(line, Position.x[agent], Position.y[agent], Steering.x[agent], Steering.y[agent]);
        if (ahead < Goal.remaining[agent]) {
          const room = Math.max(0, ahead - Body.radius[agent] - STAND_OFF);
          Steering.speed[agent] = Math.min(Steering.speed[agent], room / BRAKING_TIME);
        }
        if (Headway.steps[agent] % patience === patience - 1 && leadsThrough(world.ways.ahead(agent) ?? [], line))
          Headway.steps[agent] = 0;
      }
    }
  },
});

/** The distance from (x, y) along the ray (dx, dy) to a segment, in lengths of that ray. It is Infinity for a miss. */
function distanceTo([from, to]: readonly Point[], x: number, y: number, dx: number, dy: number): number {
  const alongX = to[0] - from[0];
  const alongY = to[1] - from[1];
  const cross = dx * alongY - dy * alongX;
  const ahead = ((from[0] - x) * alongY - (from[1] - y) * alongX) / cross;
  const share = ((from[0] - x) * dy - (from[1] - y) * dx) / cross;
  return ahead >= 0 && share >= 0 && share <= 1 ? ahead : Infinity;
}

/** Whether a path crosses a door's line. */
function leadsThrough(way: readonly Point[], line: readonly Point[]): boolean {
  return way.slice(1).some(([x, y], leg) => distanceTo(line, ...way[leg], x - way[leg][0], y - way[leg][1]) <= 1);
}
