import {
  defineSystem,
  GoalStatus,
  math,
  type Point,
  query,
  type Region,
  Vector,
  type WorldWith,
} from "../../src/world/api.ts";
import { distanceToWay } from "../shared/distance-to-way.ts";
import { BarredFloor, type Barrier } from "./barred-floor.ts";
import { takeDetour } from "./choose-way.ts";
import { Detour, Pace } from "./components.ts";
import {
  BARRED_USES,
  barToPassing,
  bodiesNear,
  isAtRest,
  isBarred,
  isFixed,
  isIdler,
  isInWay,
  largestOf,
  PASSING_GAP,
  ROUND,
} from "./still-bodies.ts";

/** In a round at most so many walkers check their way against the barriers, and so many search for another. */
const MOST_CHECKS = 200;
const MOST_SEARCHES = 8;
/** A barrier is forgotten when it has moved this many metres, or so many seconds after it last mattered to anyone. */
const MOVED = 0.2;
const MEMORY = 10;
/** An idler bars the way if it has not stepped out after so many seconds. */
const IDLER_TIME = 6;
/** Walkers who make no headway at a moving obstacle look for a way round it this often, in seconds. */
const OBSTACLE_TIME = 3;
/** A barrier may soon be gone, so a walker first waits this share of the time that a detour adds, up to so many seconds. */
const WAITING_SHARE = 0.3;
const LONGEST_WAIT = 10;
/** A detour may graze a barrier: it is given up only if it leaves less than this share of the walker's radius. */
const GRAZE = 0.4;

const COMPONENTS = [Detour, Pace] as const;
type Planning = WorldWith<typeof COMPONENTS>;

interface Known {
  barriers: Barrier[];
  /** The step at which they are forgotten. */
  until: number;
}

/**
 * Plans a way round bodies that give none: players at rest, the fallen, agents with no speed or of other models. Once one
 * walker has run into them, all whose way they bar go round. It does the same for an obstacle that never rests.
 */
export const planRound = defineSystem({
  name: "plan-round",
  pass: "decide",
  components: COMPONENTS,
  uses: BARRED_USES,
  formulas: { isBarred },
  state: (): Known => ({ barriers: [], until: 0 }),
  setup: () => ({ round: new BarredFloor(), roundObstacles: new BarredFloor() }),
  run(world, { agents, model, state, cache, formulas, random }) {
    const steps = world.stepsIn(ROUND);
    if (world.step % steps !== 0) return;
    const { Agent, Goal } = world.components;
    const round = world.step / steps;
    const some = (walkers: number[]): number[] =>
      walkers.sort((a, b) => random.uniform(Agent.id[a]) - random.uniform(Agent.id[b])).slice(0, MOST_SEARCHES);
    if (state.barriers.length > 0)
      state.barriers = state.barriers.filter((barrier) => world.step < state.until && isInPlace(world, barrier));
    const barred = formulas.isBarred();
    if (barred.length > 0) findBarriers(world, model, barred, state);
    if (state.barriers.length > 0) {
      const turns = Math.ceil(agents.length / MOST_CHECKS);
      const checking = agents.filter(
        (agent) => (round + Agent.id[agent]) % turns === 0 && Goal.status[agent] === GoalStatus.walking,
      );
      for (const walker of some(checking.filter((agent) => barredSince(world, agent, state) < Infinity)))
        goRound(world, walker, world.step - barredSince(world, walker, state), state, [], cache.round);
    }
    if (world.fixtures.obstacles.size === 0 || round % Math.round(OBSTACLE_TIME / ROUND) !== 0) return;
    const areas = [...world.fixtures.obstacles.values()].filter(({ planned }) => !planned).map(({ area }) => area);
    if (areas.length === 0) return;
    for (const walker of some(agents.filter((agent) => isStalledAt(world, agent, areas))))
      goRound(world, walker, world.components.Headway.steps[walker], state, areas, cache.roundObstacles);
  },
});

function isInPlace(world: Planning, { id, x, y, radius }: Barrier): boolean {
  const { Body, Position } = world.components;
  const agent = world.entityOf(id);
  if (agent === undefined) return false;
  return Body.radius[agent] === radius && math.hypot(Position.x[agent] - x, Position.y[agent] - y) < MOVED;
}

/** Notes the bodies that these walkers cannot get past, and all that stand too close to those for them to pass between. */
function findBarriers(world: Planning, model: number, walkers: Int32Array, known: Known): void {
  const { Agent, Body, Headway, Position, Steering } = world.components;
  const largest = largestOf(world, query(world, [Body]));
  const ids = new Set(known.barriers.map(({ id }) => id));
  for (const walker of walkers) {
    const fixedNear = (body: number): number[] =>
      bodiesNear(world, body, 2 * Body.radius[walker] + 4 * PASSING_GAP, largest).filter(
        (other) => other !== walker && isFixed(world, other, model),
      );
    const bars = (body: number): boolean => {
      if (!isInWay(world, walker, body)) return false;
      if (isFixed(world, body, model)) {
        const [dx, dy] = [Position.x[walker] - Position.x[body], Position.y[walker] - Position.y[body]];
        const side = Steering.x[walker] * dy - Steering.y[walker] * dx < 0 ? -1 : 1;
        return barToPassing(world, walker, body, side, fixedNear(body)) !== undefined;
      }
      if (Headway.steps[walker] < world.stepsIn(IDLER_TIME) || !isIdler(world, body, model)) return false;
      return isAtRest(world, body) && [-1, 1].every((side) => barToPassing(world, walker, body, side, fixedNear(body)));
    };
    const found = bodiesNear(world, walker, BARRED_USES.REACH, largest).filter(bars);
    if (found.length > 0) known.until = Math.max(known.until, world.step + world.stepsIn(MEMORY));
    for (let body = found.pop(); body !== undefined; body = found.pop()) {
      const id = Agent.id[body];
      if (ids.has(id)) continue;
      ids.add(id);
      known.barriers.push({
        id,
        x: Position.x[body],
        y: Position.y[body],
        radius: Body.radius[body],
        since: world.step,
      });
      found.push(...fixedNear(body));
    }
  }
}

/** The step since which a barrier has lain on a walker's way, or Infinity if none does. */
function barredSince(world: Planning, walker: number, { barriers }: Known): number {
  const { Body, Detour, Goal } = world.components;
  const way = world.ways.ahead(walker);
  if (!way || way.length < 2) return Infinity;
  const [endX, endY] = way[way.length - 1];
  const isToPoint = Goal.route[walker] === 0 || Goal.busy[walker] === 1;
  const room = Detour.astray[walker] ? GRAZE * Body.radius[walker] : Body.radius[walker] + PASSING_GAP;
  let first = Infinity;
  for (const { x, y, radius, since } of barriers) {
    // There is no way round one who stands on the point itself.
    if (isToPoint && math.hypot(x - endX, y - endY) < radius + Body.radius[walker]) continue;
    if (since < first && distanceToWay([x, y], way) < radius + room) first = since;
  }
  return first;
}

const [here, nearest] = [new Vector(), new Vector()];

function isStalledAt(world: Planning, agent: number, areas: readonly Region[]): boolean {
  const { Body, Goal, Headway, Position } = world.components;
  if (Goal.status[agent] !== GoalStatus.walking || Headway.steps[agent] < world.stepsIn(BARRED_USES.STALLED))
    return false;
  here.set(Position.x[agent], Position.y[agent]);
  return areas.some((area) => {
    area.nearest(here, nearest);
    return math.hypot(nearest.x - here.x, nearest.y - here.y) < 3 * Body.radius[agent] + BARRED_USES.REACH;
  });
}

/** Puts a walker on a way round, if there is one that is worth it after its way has been barred for so many steps. */
function goRound(
  world: Planning,
  walker: number,
  steps: number,
  known: Known,
  areas: readonly Region[],
  floor: BarredFloor,
): void {
  const speed = Math.max(0.1, world.components.Gait.speed[walker]);
  const way: Point[] | undefined = world.ways.ahead(walker);
  const round = way && floor.wayRound(world, walker, way, known.barriers, areas);
  if (!way || !round) return;
  const seconds = world.ways.costOf(walker, round) / speed;
  const added = seconds - world.ways.costOf(walker, way) / speed;
  if (world.secondsIn(steps) + ROUND < Math.min(LONGEST_WAIT, WAITING_SHARE * added)) return;
  takeDetour(world, walker, round);
  if (known.barriers.length > 0) known.until = Math.max(known.until, world.step + world.stepsIn(seconds + MEMORY));
}
