import { Berth } from "../../components/berth.ts";
import { Course } from "../../components/course.ts";
import { Pace } from "../../components/pace.ts";
import { defineSystem, GoalStatus, math, Vector, type WorldWith, z } from "../../src/world/api.ts";
import { laneAt, roomAt } from "./corner.ts";
import { OUTLOOK, outlooksOf } from "./outlooks.ts";

/** In metres: a corner is heeded within this, and an aim is at a corner if a wall is within that of the body. */
const RANGE = 50;
const AT_WALL = 0.45;
/** In metres: aims within this of each other are one corner, which is done with when it lies that far behind. */
const SAME_CORNER = 1.5;
const PASSED = 0.3;
/** A wall on the outer side counts as so many people. */
const WALL_WEIGHT = 4;
/** People keep this share of their lane's distance from the inner wall: in full above a density, per m², and not at all below another. */
const KEPT = 0.7;
const [SPARSE, DENSE] = [0.4, 0.9];
/** One who walks freely heeds the others by this share of what one who is blocked adds. */
const FREE_HEED = 0.7;
/** A berth of so many metres always fits. A wider one takes no more than this share of the room. */
const SLIGHT = 0.1;
const USED = 0.9;
/** The share of the way to its lane that a berth goes each second, and the widest berth as a share of the distance. */
const FADING = 0.15;
const WIDEST = 0.95;
/** Each looks for its corner in one of so many thoughts. */
const THOUGHTS_BETWEEN_LOOKS = 4;

const COMPONENTS = [Berth, Course, Pace] as const;

/**
 * Shortest ways all meet at the inner corner. Here each in a crowd gives the corner a berth, which keeps it in its
 * lane and widens while there are more people on its inner side than on its outer.
 */
export const roundCorners = defineSystem({
  name: "round-corners",
  pass: "force",
  components: COMPONENTS,
  params: {
    fanning: z.number().min(0).max(100).default(1).describe("How fast a crowd fans out at a corner, in m/s a person."),
  },
  setup: (world, context) => ({ outlooks: outlooksOf(world, context), aim: new Vector() }),
  run(world, { params, cache }) {
    const { Agent, Berth, Course, Goal, Pace, Position, Steering } = world.components;
    const {
      thinkers,
      stepsBetweenThoughts,
      dt,
      rows: { array: outlooks },
    } = cache.outlooks;
    const stepsBetweenLooks = THOUGHTS_BETWEEN_LOOKS * stepsBetweenThoughts;
    for (const agent of thinkers) {
      if (Goal.status[agent] !== GoalStatus.walking) Berth.side[agent] = 0;
      else if ((world.step + Agent.id[agent]) % stepsBetweenLooks === 0) noteCorner(world, agent, cache.aim);
      const side = Berth.side[agent];
      if (side === 0) continue;
      const wishX = Steering.x[agent];
      const wishY = Steering.y[agent];
      const x = Berth.x[agent] - Position.x[agent];
      const y = Berth.y[agent] - Position.y[agent];
      const ahead = x * wishX + y * wishY;
      const clearing = side * (x * wishY - y * wishX);
      if (ahead < -PASSED || clearing < -PASSED) {
        Berth.side[agent] = 0;
        continue;
      }
      const at = OUTLOOK.width * agent;
      const distance = math.hypot(x, y);
      const wall = Math.min(0, side * (wishX * outlooks[at + OUTLOOK.wallY] - wishY * outlooks[at + OUTLOOK.wallX]));
      const hindrance = Math.min(1, Pace.hindrance[agent]);
      const pressure = side * outlooks[at + OUTLOOK.lean] + WALL_WEIGHT * wall;
      const company = math.clamp((outlooks[at + OUTLOOK.density] - SPARSE) / (DENSE - SPARSE), 0, 1);
      if (company > 0 && Berth.room[agent] === 0) {
        measureCorner(world, agent, cache.aim);
        Berth.width[agent] = company * Berth.lane[agent];
      }
      const growth =
        params.fanning * (FREE_HEED + hindrance) * pressure +
        FADING * (company * Berth.lane[agent] - Berth.width[agent]);
      const wanted = Berth.width[agent] + dt * growth;
      const width = math.clamp(wanted, 0, Math.min(WIDEST * distance, Math.max(SLIGHT, Berth.room[agent])));
      Berth.width[agent] = width;
      if (width <= Math.max(0, clearing) || ahead <= 0) continue;
      // The tangent to the circle of that width about the corner.
      const sin = (side * width) / distance;
      const cos = Math.sqrt(1 - sin * sin);
      const tangentX = (x * cos - y * sin) / distance;
      const tangentY = (y * cos + x * sin) / distance;
      Course.turn[agent] += (wishX * tangentY - wishY * tangentX) / Math.max(0.2, wishX * tangentX + wishY * tangentY);
    }
  },
});

/** The corner in hand is kept until it is passed, though the aim has moved on to the next. */
function noteCorner(world: WorldWith<typeof COMPONENTS>, agent: number, aim: Vector): void {
  const { Berth, Body, Goal, Position, Steering } = world.components;
  const { walls } = world.floor;
  aim.set(Goal.aimX[agent], Goal.aimY[agent]);
  if (Berth.side[agent] !== 0 && aim.x === Berth.x[agent] && aim.y === Berth.y[agent]) return;
  const distance = math.hypot(aim.x - Position.x[agent], aim.y - Position.y[agent]);
  const reach = Body.radius[agent] + AT_WALL;
  if (distance > RANGE || Goal.remaining[agent] < distance + 0.05 || walls.distance(aim, reach) === reach) return;
  const side = Math.sign(Steering.y[agent] * (walls.nearest.x - aim.x) - Steering.x[agent] * (walls.nearest.y - aim.y));
  const oldX = Berth.x[agent] - Position.x[agent];
  const oldY = Berth.y[agent] - Position.y[agent];
  const isOldAhead = oldX * Steering.x[agent] + oldY * Steering.y[agent] >= 0;
  if (side === Berth.side[agent] && isOldAhead && distance > math.hypot(oldX, oldY) + 1) return;
  if (side !== Berth.side[agent] || math.hypot(Berth.x[agent] - aim.x, Berth.y[agent] - aim.y) > SAME_CORNER) {
    Berth.width[agent] = Berth.room[agent] = Berth.lane[agent] = 0;
  }
  Berth.x[agent] = aim.x;
  Berth.y[agent] = aim.y;
  Berth.side[agent] = side;
}

function measureCorner(world: WorldWith<typeof COMPONENTS>, agent: number, corner: Vector): void {
  const { Berth, Body, Position, Steering } = world.components;
  const { walls } = world.floor;
  const [x, y, side, radius] = [Steering.x[agent], Steering.y[agent], Berth.side[agent], Body.radius[agent]];
  walls.distance(corner.set(Berth.x[agent], Berth.y[agent]), radius + AT_WALL);
  corner.set(walls.nearest.x, walls.nearest.y);
  const room = roomAt(world, corner, x - side * y, y + side * x, radius);
  const lane = laneAt(world, corner, Position.x[agent] - corner.x, Position.y[agent] - corner.y);
  Berth.room[agent] = Math.max(SLIGHT, USED * (room - 2 * radius));
  Berth.lane[agent] = lane < room ? KEPT * lane : 0;
}
