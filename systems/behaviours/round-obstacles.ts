import { defineSystem, GoalStatus, math, type Region, Vector, type World } from "../../src/world/api.ts";

/** How far ahead an agent looks for an obstacle, in metres. */
const LOOK_AHEAD = 5;
/** The gap that an agent leaves between its body and the obstacle's corner, in metres. */
const CLEARANCE = 0.25;

/**
 * Steers agents round the obstacles that paths do not avoid yet, since they are new or still moving. An agent that
 * would walk into one heads for the edge that needs the smaller turn.
 */
export const roundObstacles = defineSystem({
  name: "round-obstacles",
  pass: "decide",
  setup: () => ({ here: new Vector(), there: new Vector(), best: new Vector() }),
  run(world, { agents, cache }) {
    const { Goal } = world.components;
    for (const { area, planned } of world.fixtures.obstacles.values()) {
      if (planned) continue;
      for (const agent of agents) if (Goal.status[agent] === GoalStatus.walking) steerRound(world, agent, area, cache);
    }
  },
});

function steerRound(
  world: World,
  agent: number,
  area: Region,
  { here, there, best }: Record<"here" | "there" | "best", Vector>,
): void {
  const { Body, Goal, Position, Steering } = world.components;
  const { x, y } = here.set(Position.x[agent], Position.y[agent]);
  const [aheadX, aheadY] = [Steering.x[agent], Steering.y[agent]];
  const reach = Math.min(LOOK_AHEAD, math.hypot(Goal.aimX[agent] - x, Goal.aimY[agent] - y));
  if (!area.meets(here, there.set(x + reach * aheadX, y + reach * aheadY))) return;
  let straightest = -Infinity;
  for (let side = -1; side <= 1; side += 2) {
    // The corner that sticks out furthest to this side, as seen from here.
    let widest = -Infinity;
    for (const [cornerX, cornerY] of area.rings[0]) {
      const [dx, dy] = [cornerX - x, cornerY - y];
      const angle = side * math.atan2(aheadX * dy - aheadY * dx, aheadX * dx + aheadY * dy);
      if (angle <= widest) continue;
      widest = angle;
      const outward = (side * (Body.radius[agent] + CLEARANCE)) / (math.hypot(dx, dy) || 1);
      there.set(cornerX - outward * dy, cornerY + outward * dx);
    }
    if (-widest <= straightest || !world.fixedFloor.isClear(here, there, Body.radius[agent] / 2)) continue;
    straightest = -widest;
    best.set(there.x - x, there.y - y);
  }
  if (straightest === -Infinity) return;
  Steering.x[agent] = best.x / math.hypot(best.x, best.y);
  Steering.y[agent] = best.y / math.hypot(best.x, best.y);
}
