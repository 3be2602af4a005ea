import { MovingOutline } from "../../src/physics/moving-outline.ts";
import { defineSystem, GoalStatus, math, type Region, Vector, type World } from "../../src/world/api.ts";

/** An agent looks for an obstacle this many metres ahead, or this many seconds if that is further. */
const LOOK_AHEAD = 5;
const HORIZON = 2;
/** The gap that an agent leaves between its body and the obstacle's corner where there is room, in metres. */
const CLEARANCE = 0.25;

/** An obstacle as walkers see it. Its outline's move took `seconds`. */
interface Seen {
  area: Region;
  outline: MovingOutline;
  seconds: number;
}

type Vectors = Record<"here" | "there" | "beside" | "best", Vector>;

/**
 * Steers agents round the obstacles that paths do not avoid yet, since they are new or still moving. An agent that
 * would meet one, if both went on as they do, heads past the edge that needs the smaller turn.
 */
export const roundObstacles = defineSystem({
  name: "round-obstacles",
  pass: "decide",
  setup: (): Vectors => ({ here: new Vector(), there: new Vector(), beside: new Vector(), best: new Vector() }),
  run(world, { agents, cache }) {
    const { Goal, Steering } = world.components;
    for (const { area, planned, slide } of world.fixtures.obstacles.values()) {
      if (planned) continue;
      const isMoving = slide !== undefined && world.step - slide.step <= slide.steps;
      const outline = new MovingOutline(isMoving ? slide.from : area.edges, area.edges);
      outline.setShare(1);
      const seen = { area, outline, seconds: world.dt * (slide?.steps ?? 1) };
      for (const agent of agents)
        if (Goal.status[agent] === GoalStatus.walking && Steering.speed[agent] > 0)
          steerRound(world, agent, seen, cache);
    }
  },
});

function steerRound(world: World, agent: number, { area, outline, seconds }: Seen, vectors: Vectors): void {
  const { here, there, best } = vectors;
  const { Body, Goal, Position, Steering } = world.components;
  const { x, y } = here.set(Position.x[agent], Position.y[agent]);
  const [radius, speed] = [Body.radius[agent], Steering.speed[agent]];
  const toAim = math.hypot(Goal.aimX[agent] - x, Goal.aimY[agent] - y);
  const time = Math.min(Math.max(HORIZON, LOOK_AHEAD / speed), toAim / speed);
  if (!outline.mayReach(here, radius + time * (speed + outline.longest / seconds))) return;
  const distance = outline.measure(here);
  if (world.fixedFloor.walls.blocks(here, there.set(x - distance * outline.normal.x, y - distance * outline.normal.y)))
    return;
  // The agent's course is taken as seen from the obstacle.
  const [driftX, driftY] = [outline.move.x / seconds, outline.move.y / seconds];
  const [closingX, closingY] = [speed * Steering.x[agent] - driftX, speed * Steering.y[agent] - driftY];
  const closing = math.hypot(closingX, closingY);
  const [aheadX, aheadY] = [closingX / closing, closingY / closing];
  if (closing === 0 || !isInPath(area, aheadX, aheadY, time * closing, radius, vectors)) return;
  let straightest = -Infinity;
  for (let side = -1; side <= 1; side += 2) {
    if (!findPassing(world, area, aheadX, aheadY, side, radius, vectors)) continue;
    const length = math.hypot(there.x - x, there.y - y) || 1;
    const [toX, toY] = [(there.x - x) / length, (there.y - y) / length];
    // It matches the obstacle's drift across that line as far as it can, and spends the rest of its speed along it.
    const across = math.clamp((toX * driftY - toY * driftX) / speed, -1, 1);
    const along = Math.sqrt(1 - across * across);
    const straightness = toX * aheadX + toY * aheadY;
    if (straightness <= straightest) continue;
    straightest = straightness;
    best.set(along * toX - across * toY, along * toY + across * toX);
  }
  if (straightest === -Infinity) return;
  Steering.x[agent] = best.x;
  Steering.y[agent] = best.y;
}

/** Whether the middle or a shoulder of a body at `here` meets the area within `reach` metres along (x, y). */
function isInPath(area: Region, x: number, y: number, reach: number, radius: number, vectors: Vectors): boolean {
  const { here, there, beside } = vectors;
  for (let side = -1; side <= 1; side++) {
    beside.set(here.x - side * radius * y, here.y + side * radius * x);
    if (area.meets(beside, there.set(beside.x + reach * x, beside.y + reach * y))) return true;
  }
  return false;
}

/**
 * Writes to `there` the place beside the corner that sticks out furthest to one side of the course (x, y), as seen from
 * `here`. Returns whether there is room to pass there.
 */
function findPassing(
  { fixedFloor }: World,
  { edges }: Region,
  x: number,
  y: number,
  side: number,
  radius: number,
  { here, there, beside }: Vectors,
): boolean {
  let widest = -Infinity;
  for (let at = 0; at < edges.length; at += 4) {
    const [dx, dy] = [edges[at] - here.x, edges[at + 1] - here.y];
    const distance = math.hypot(dx, dy) || 1;
    // A near corner takes a wider berth than a far one.
    const angle = side * math.atan2(x * dy - y * dx, x * dx + y * dy) + math.atan2(radius, distance);
    if (angle <= widest) continue;
    widest = angle;
    const outward = (side * (radius + CLEARANCE)) / distance;
    beside.set(edges[at], edges[at + 1]);
    there.set(beside.x - outward * dy, beside.y + outward * dx);
  }
  // Between the corner and a wall, it makes do with less clearance.
  if (fixedFloor.walls.blocks(beside, there) || !fixedFloor.pushClear(there, radius)) return false;
  return math.hypot(there.x - beside.x, there.y - beside.y) >= radius && fixedFloor.isClear(here, there, radius / 2);
}
