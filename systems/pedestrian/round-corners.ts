import { defineSystem, math, Vector, type WorldWith, z } from "../../src/world/api.ts";
import { Berth, Course, Pace } from "./components.ts";
import { laneAt, roomAt } from "./corner.ts";
import { outlooksOf } from "./outlooks.ts";

/** In metres: an aim is at a corner if a wall is within this of the body, and aims within that of each other are one corner. */
const AT_WALL = 0.45;
const SAME_CORNER = 1.5;
/** People in a crowd keep this share of their lane's distance from the inner wall. */
const KEPT = 0.7;
/** A berth of so many metres always fits. A wider one takes no more than this share of the room. */
const SLIGHT = 0.1;
const USED = 0.9;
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
  run(world, { params, cache: { outlooks, aim } }) {
    const { loops } = world;
    const stepsBetweenLooks = THOUGHTS_BETWEEN_LOOKS * outlooks.stepsBetweenThoughts;
    loops.over(outlooks.count, "pickCornerSeekers", outlooks.thinkers.array.byteOffset, world.step, stepsBetweenLooks);
    for (const agent of loops.picked()) noteCorner(world, agent, aim);
    outlooks.think("passCorners");
    for (const agent of loops.picked()) measureCorner(world, agent, aim);
    outlooks.think("giveBerth", outlooks.dt, params.fanning, SLIGHT);
  },
});

/** The corner in hand is kept until it is passed, though the aim has moved on to the next. */
function noteCorner(world: WorldWith<typeof COMPONENTS>, agent: number, aim: Vector): void {
  const { Berth, Body, Goal, Position, Steering } = world.components;
  const { walls } = world.floor;
  aim.set(Goal.aimX[agent], Goal.aimY[agent]);
  const distance = math.hypot(aim.x - Position.x[agent], aim.y - Position.y[agent]);
  const reach = Body.radius[agent] + AT_WALL;
  if (walls.distance(aim, reach) === reach) return;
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

/** `Berth.width` comes in as the share of its lane that it starts with. */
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
  Berth.width[agent] *= Berth.lane[agent];
}
