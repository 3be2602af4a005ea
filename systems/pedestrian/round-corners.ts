import { defineSystem, GoalStatus, math, Vector, type WorldWith, z } from "../../src/world/api.ts";
import { CornerClearance, Course, Pace, Perception } from "./components.ts";
import { laneAt, roomAt } from "./corner.ts";
import { isTurnOf, updateInterval } from "./timing.ts";

/** In metres: an aim is at a corner if a wall is within this of the body, and aims within that of each other are one corner. */
const AT_WALL = 0.45;
const SAME_CORNER = 1.5;
/** People in a crowd keep this share of their lane's distance from the inner wall. */
const KEPT = 0.7;
/** A clearance of so many metres always fits. A wider one takes no more than this share of the room. */
const SLIGHT = 0.1;
const USED = 0.9;

const CONSTANTS = {
  /** Each looks for its corner in one of so many updates. */
  UPDATES_BETWEEN_LOOKS: 4,
  /** In metres: a corner is heeded within this, and is done with when it lies that far behind. */
  RANGE: 50,
  PASSED: 0.3,
  /** A wall on the outer side counts as so many people. */
  WALL_WEIGHT: 4,
  /** One who walks freely heeds the others by this share of what one who is blocked adds. */
  FREE_HEED: 0.7,
  /** The share of the way to its lane that a clearance goes each second, and the widest clearance as a share of the distance. */
  FADING: 0.15,
  WIDEST: 0.95,
};

/** A helper formula: how much of a crowd one is in, from 0 at 0.4 people per m² to 1 at 0.9. */
const companyAt = (density: number): number => Math.max(0, Math.min(1, (density - 0.4) / (0.9 - 0.4)));

const COMPONENTS = [CornerClearance, Course, Pace, Perception] as const;

/**
 * Shortest ways all meet at the inner corner. Here each in a crowd gives the corner a clearance, which keeps it in its
 * lane and widens while there are more people on its inner side than on its outer.
 */
export const roundCorners = defineSystem({
  name: "round-corners",
  pass: "force",
  requires: "look-around",
  components: COMPONENTS,
  params: {
    fanning: z.number().min(0).max(100).default(1).describe("How fast a crowd fans out at a corner, in m/s a person."),
  },
  setup: () => new Vector(),
  reset({ components: { CornerClearance } }, _, agent) {
    CornerClearance.side[agent] = 0;
  },
  uses: { ...CONSTANTS, SLIGHT, GoalStatus, companyAt, isTurnOf },
  inputs: updateInterval,
  formulas: {
    // Returns those whose turn it is to look for a corner, and whose aim may be a new one.
    findSeekers({ Agent, CornerClearance: corner, Goal, Perception, Position }, params, math, world) {
      if (!Perception.fresh) return false;
      if (Goal.status !== params.GoalStatus.walking) {
        corner.side = 0;
        return false;
      }
      const isDue = params.isTurnOf(Agent.id, world.step, params.UPDATES_BETWEEN_LOOKS * params.updateSteps);
      const isKnown = corner.side !== 0 && Goal.aimX === corner.x && Goal.aimY === corner.y;
      const distance = math.hypot(Goal.aimX - Position.x, Goal.aimY - Position.y);
      return isDue && !isKnown && distance <= params.RANGE && Goal.remaining >= distance + 0.05;
    },
    // Lets go of the corners that are passed. Returns those who now need theirs measured, with their company in `width`.
    passCorners({ CornerClearance: corner, Perception, Position, Steering }, { PASSED, companyAt }) {
      if (!Perception.fresh || corner.side === 0) return false;
      const [x, y] = [corner.x - Position.x, corner.y - Position.y];
      if (x * Steering.x + y * Steering.y < -PASSED || corner.side * (x * Steering.y - y * Steering.x) < -PASSED) {
        corner.side = 0;
        return false;
      }
      if (corner.room !== 0 || companyAt(Perception.density) === 0) return false;
      corner.width = companyAt(Perception.density);
      return true;
    },
    keepClear({ CornerClearance: corner, Course, Pace, Perception: seen, Position, Steering: wish }, params, math) {
      const { side } = corner;
      if (!seen.fresh || side === 0) return;
      const [x, y] = [corner.x - Position.x, corner.y - Position.y];
      const distance = math.hypot(x, y);
      const pressure =
        side * seen.lean + params.WALL_WEIGHT * Math.min(0, side * (wish.x * seen.wallY - wish.y * seen.wallX));
      const growth =
        params.fanning * (params.FREE_HEED + Math.min(1, Pace.hindrance)) * pressure +
        params.FADING * (params.companyAt(seen.density) * corner.lane - corner.width);
      const widest = Math.min(params.WIDEST * distance, Math.max(params.SLIGHT, corner.room));
      corner.width = math.clamp(corner.width + params.updateTime * growth, 0, widest);
      if (corner.width <= Math.max(0, side * (x * wish.y - y * wish.x)) || x * wish.x + y * wish.y <= 0) return;
      // The tangent to the circle of that width about the corner.
      const sin = (side * corner.width) / distance;
      const cos = Math.sqrt(1 - sin * sin);
      const [tangentX, tangentY] = [(x * cos - y * sin) / distance, (y * cos + x * sin) / distance];
      Course.turn += (wish.x * tangentY - wish.y * tangentX) / Math.max(0.2, wish.x * tangentX + wish.y * tangentY);
    },
  },
  run(world, { cache: aim, formulas }) {
    for (const agent of formulas.findSeekers()) noteCorner(world, agent, aim);
    for (const agent of formulas.passCorners()) measureCorner(world, agent, aim);
    formulas.keepClear();
  },
});

/** The corner in hand is kept until it is passed, though the aim has moved on to the next. */
function noteCorner(world: WorldWith<typeof COMPONENTS>, agent: number, aim: Vector): void {
  const { CornerClearance, Body, Goal, Position, Steering } = world.components;
  const { walls } = world.floor;
  aim.set(Goal.aimX[agent], Goal.aimY[agent]);
  const distance = math.hypot(aim.x - Position.x[agent], aim.y - Position.y[agent]);
  const reach = Body.radius[agent] + AT_WALL;
  if (walls.distance(aim, reach) === reach) return;
  const side = Math.sign(Steering.y[agent] * (walls.nearest.x - aim.x) - Steering.x[agent] * (walls.nearest.y - aim.y));
  const oldX = CornerClearance.x[agent] - Position.x[agent];
  const oldY = CornerClearance.y[agent] - Position.y[agent];
  const isOldAhead = oldX * Steering.x[agent] + oldY * Steering.y[agent] >= 0;
  if (side === CornerClearance.side[agent] && isOldAhead && distance > math.hypot(oldX, oldY) + 1) return;
  if (
    side !== CornerClearance.side[agent] ||
    math.hypot(CornerClearance.x[agent] - aim.x, CornerClearance.y[agent] - aim.y) > SAME_CORNER
  ) {
    CornerClearance.width[agent] = CornerClearance.room[agent] = CornerClearance.lane[agent] = 0;
  }
  CornerClearance.x[agent] = aim.x;
  CornerClearance.y[agent] = aim.y;
  CornerClearance.side[agent] = side;
}

/** `CornerClearance.width` comes in as the share of its lane that it starts with. */
function measureCorner(world: WorldWith<typeof COMPONENTS>, agent: number, corner: Vector): void {
  const { CornerClearance, Body, Position, Steering } = world.components;
  const { walls } = world.floor;
  const [x, y, side, radius] = [Steering.x[agent], Steering.y[agent], CornerClearance.side[agent], Body.radius[agent]];
  walls.distance(corner.set(CornerClearance.x[agent], CornerClearance.y[agent]), radius + AT_WALL);
  corner.set(walls.nearest.x, walls.nearest.y);
  const room = roomAt(world, corner, x - side * y, y + side * x, radius);
  const lane = laneAt(world, corner, Position.x[agent] - corner.x, Position.y[agent] - corner.y);
  CornerClearance.room[agent] = Math.max(SLIGHT, USED * (room - 2 * radius));
  CornerClearance.lane[agent] = lane < room ? KEPT * lane : 0;
  CornerClearance.width[agent] *= CornerClearance.lane[agent];
}
