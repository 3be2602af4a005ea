import { Pursuit } from "../../components/pursuit.ts";
import { defineSystem, GoalStatus, math, type Point, query, Vector, type World } from "../../src/world/api.ts";
import { distanceToWay } from "../shared/distance-to-way.ts";

/** A fleeing agent looks for a better refuge this often, in seconds. */
const UPDATE_INTERVAL = 0.7;
/** The number of directions in which refuges are tried. */
const DIRECTIONS = 8;
/** The distances from the agent at which refuges are tried, in metres. */
const DISTANCES = [2.5, 7];
/** A refuge scores its distance from the threat in metres, less this much for each metre of the path to it. */
const WALK_COST = 0.2;
/** A refuge loses this much of its score for each metre that the path to it leads nearer to the threat. */
const NEARING_COST = 2;
/** A new refuge must score this much more than the one that the agent is walking to. */
const HYSTERESIS = 1;

/**
 * Carries out the goal `flee`. The agent heads for a refuge by a path that avoids the threat, and stands while safe.
 */
export const flee = defineSystem({
  name: "flee",
  pass: "decide",
  components: [Pursuit],
  run(world) {
    const { Agent, Goal, Position, Pursuit } = world.components;
    for (const agent of query(world, [Pursuit])) {
      if (!Pursuit.flees[agent] || Goal.status[agent] === GoalStatus.fallen) continue;
      if (Goal.until[agent] !== 0 && (world.step + Agent.id[agent]) % world.stepsIn(UPDATE_INTERVAL) !== 0) continue;
      Goal.until[agent] = 1;
      const other = world.entityOf(Pursuit.other[agent]);
      if (Pursuit.other[agent] !== 0 && other === undefined) {
        world.setGoal(Agent.id[agent], null);
        continue;
      }
      const threat: Point = other ? [Position.x[other], Position.y[other]] : [Pursuit.x[agent], Pursuit.y[agent]];
      const [x, y] = [Position.x[agent], Position.y[agent]];
      if (math.hypot(x - threat[0], y - threat[1]) < Pursuit.distance[agent]) seekRefuge(world, agent, threat);
      else world.goals.reachPoint(agent, x, y);
    }
  },
});

function seekRefuge(world: World, agent: number, threat: Point): void {
  const { Body, Goal, Position } = world.components;
  const [x, y] = [Position.x[agent], Position.y[agent]];
  const distanceOf = (point: Point): number => math.hypot(point[0] - threat[0], point[1] - threat[1]);
  const now = distanceOf([x, y]);
  const scoreOf = (refuge: Point): number => {
    const way = world.ways.toPoint(agent, refuge);
    if (!way) return -Infinity;
    const nearest = distanceToWay(threat, way);
    return distanceOf(refuge) - WALK_COST * world.ways.costOf(agent, way) - NEARING_COST * (now - nearest);
  };
  const [awayX, awayY] = now > 0 ? [(x - threat[0]) / now, (y - threat[1]) / now] : [1, 0];
  const spot = new Vector();
  let best = scoreOf([Goal.x[agent], Goal.y[agent]]) + (Goal.status[agent] === GoalStatus.walking ? HYSTERESIS : 0);
  for (const reach of DISTANCES) {
    for (let turn = 0; turn < DIRECTIONS; turn++) {
      const [cos, sin] = [math.cos((2 * Math.PI * turn) / DIRECTIONS), math.sin((2 * Math.PI * turn) / DIRECTIONS)];
      const refuge: Point = [x + reach * (awayX * cos - awayY * sin), y + reach * (awayY * cos + awayX * sin)];
      // No path is shorter than the straight line, so most need no search.
      if (distanceOf(refuge) - WALK_COST * reach <= best || !world.floor.fits(spot.set(...refuge), Body.radius[agent]))
        continue;
      const score = scoreOf(refuge);
      if (score <= best) continue;
      best = score;
      world.goals.walkTo(agent, ...refuge);
    }
  }
}
