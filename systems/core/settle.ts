import type { Random } from "../../src/engine/random.ts";
import { defineSystem, GoalStatus, math, Vector, type World } from "../../src/world/api.ts";
import { randomPlace } from "../../src/world/placement.ts";
import { admitNewcomers, overflows, spotBeside } from "../../src/world/waiting.ts";

/** How many random spots an agent tries in each target. */
const TRIES = 20;
/** An agent that has not moved checks this often whether it is still inside its target, in seconds. */
const CHECK_INTERVAL = 2;

/**
 * Sends an agent that has reached a target with `stay` on to a spot inside, or the first arrivals would wall the area
 * off. An agent that is pushed out later steps back in to a spot nearby. Round a full target a crowd forms.
 */
export const settle = defineSystem({
  name: "settle",
  pass: "resolve",
  setup: () => ({ here: new Vector(), spot: new Vector() }),
  run(world, { random, cache: { here, spot } }) {
    const { Position, Goal } = world.components;
    let counts: Map<unknown, number> | undefined;
    for (const agent of world.loops.pick("pickUnsettled", world.step, world.stepsIn(CHECK_INTERVAL))) {
      here.set(Position.x[agent], Position.y[agent]);
      const areas = world.goalAreas(agent);
      let isInside = false;
      for (let i = 0; i < areas.length; i++) isInside ||= areas[i].contains(here);
      const isNew = Goal.until[agent] === 0;
      if (!isNew && isInside) continue;
      counts ??= countStaying(world);
      if (!overflows(world, agent, areas[0], counts.get(areas[0]) ?? 0)) chooseSpot(world, agent, here, spot, random);
      else if (isNew) settleAt(world, agent, here, spotBeside(world, agent, areas[0]));
      else admitNewcomers(world, agent);
    }
  },
});

/** How many have come to stay in each area. */
function countStaying(world: World): Map<unknown, number> {
  const { Goal } = world.components;
  const counts = new Map<unknown, number>();
  for (let agent = 0; agent < world.entities.extent; agent++) {
    if (Goal.status[agent] !== GoalStatus.settling && Goal.status[agent] !== GoalStatus.staying) continue;
    const [area] = world.goalAreas(agent);
    counts.set(area, (counts.get(area) ?? 0) + 1);
  }
  return counts;
}

function settleAt(world: World, agent: number, here: Vector, spot: Vector): void {
  const { Gait, Goal } = world.components;
  const distance = math.hypot(spot.x - here.x, spot.y - here.y);
  Goal.status[agent] = GoalStatus.settling;
  Goal.x[agent] = spot.x;
  Goal.y[agent] = spot.y;
  // Twice the walking time, and a little: by then it is as near as the others let it get.
  Goal.until[agent] = world.step + world.stepsIn((2 * distance) / Math.max(0.1, Gait.speed[agent]) + 1);
}

/**
 * Sends an agent to a random spot in sight: a newcomer to the first found in a target, and any other to the nearest.
 */
function chooseSpot(world: World, agent: number, here: Vector, spot: Vector, random: Random): void {
  const { Agent, Body, Goal } = world.components;
  const radius = Body.radius[agent];
  const isNew = Goal.until[agent] === 0;
  let nearest = Infinity;
  Goal.until[agent] = world.step;
  for (const { area, stay } of world.routes.legs[Goal.route[agent]][Goal.leg[agent]].choices[Goal.pick[agent]]
    .targets) {
    for (let attempt = 0; stay && attempt < TRIES; attempt++) {
      if (!randomPlace(world.floor, area, radius, random, Agent.id[agent], attempt, spot)) continue;
      const distance = math.hypot(spot.x - here.x, spot.y - here.y);
      if (distance >= nearest || !world.floor.isClear(here, spot, radius / 2)) continue;
      nearest = distance;
      settleAt(world, agent, here, spot);
      if (isNew) break;
    }
  }
}
