import { GoalStatus } from "../../components/goal.ts";
import { clamp, hypot } from "../engine/math.ts";
import type { Region } from "../geometry/region.ts";
import { type Point, Vector } from "../geometry/segments.ts";
import type { Navigation } from "../navigation/navigation.ts";
import { followPath, type Path, STOP_STRIDE, stopAt, stopsOf } from "../navigation/path.ts";
import { type WalkCost, Way } from "../navigation/way.ts";
import type { Wayfinder } from "../navigation/wayfinder.ts";
import type { Clock } from "./clock.ts";
import type { CoreStores } from "./core-stores.ts";
import type { Fixtures } from "./fixtures.ts";
import type { Routes } from "./routes.ts";

/** Each agent checks its path this often, in seconds. The agents' checks are spread over the steps. */
const CHECK_INTERVAL = 0.4;
/** An agent far from its next corner tests only this often whether it has passed it, in seconds. */
const AIM_TIME = 0.2;
/** A path is reused while its goal has moved by at most this many metres, or by this share of the remaining cost. */
const GOAL_DRIFT = 1;
const GOAL_DRIFT_SHARE = 0.25;
/** A floor field is traced through no more corners than this. */
const MOST_CORNERS = 1000;

interface Dependencies {
  readonly clock: Clock;
  readonly components: CoreStores;
  readonly navigation: Navigation;
  readonly routes: Routes;
  readonly fixtures: Pick<Fixtures, "revision">;
}

/**
 * Finds and sets agents' paths. An agent follows its target's floor field, or a path of its own on the navigation mesh.
 * A path is a list of points in world coordinates, and `agent` is always an entity.
 */
export class Ways {
  /** @internal The paths that agents have of their own, by agent id. */
  readonly paths = new Map<number, Path>();
  private readonly deps: Dependencies;
  /** @internal */
  readonly stepsBetweenChecks: number;
  private readonly way = new Way();
  private readonly goal = new Vector();
  private readonly stop = new Vector();

  /** @internal */
  constructor(deps: Dependencies) {
    this.deps = deps;
    this.stepsBetweenChecks = Math.max(1, deps.clock.stepsIn(CHECK_INTERVAL));
  }

  /**
   * Finds a path on the navigation mesh from an agent to a point, for a body of its radius. The path includes both
   * ends, and is undefined if there is none. `extra` gives a further cost for each straight segment, in metres.
   *
   * @example
   * const path = world.ways.toPoint(agent, [12, 4]);
   * const metres = path ? world.ways.costOf(agent, path) : Infinity;
   */
  toPoint(agent: number, [x, y]: Readonly<Point>, extra?: WalkCost): Point[] | undefined {
    const { from, radius } = this.startFrom(agent);
    return this.wayfinderOf(agent).findPath(from, this.goal.set(x, y), radius, extra);
  }

  /**
   * Finds the path from an agent to the cheapest of some areas by a floor field, or undefined if there is none. Fields
   * are cached by the array's identity and are slow to build, so pass a lasting array such as `world.goalAreas(agent)`.
   */
  toAreas(agent: number, areas: readonly Region[]): Point[] | undefined {
    const way = this.startFrom(agent);
    const points: Point[] = [[way.from.x, way.from.y]];
    for (let before = Infinity; points.length < MOST_CORNERS; before = way.costToGo) {
      this.wayfinderOf(agent).findRegions(way, areas);
      if (way.costToGo === Infinity) return undefined;
      if (way.costToGo >= before) break;
      points.push([way.aim.x, way.aim.y]);
      way.from.set(way.aim.x, way.aim.y);
    }
    return points;
  }

  /**
   * The path that a walking agent means to take, from where it stands to the end of its route's current step. It is
   * undefined if there is none.
   */
  ahead(agent: number): Point[] | undefined {
    const path = this.paths.get(this.deps.components.Agent.id[agent]);
    if (!path) return this.toAreas(agent, this.goalAreas(agent));
    const { from } = this.startFrom(agent);
    const points: Point[] = [[from.x, from.y]];
    for (let at = path.next; at < path.stops.length; at += STOP_STRIDE)
      points.push([path.stops[at], path.stops[at + 1]]);
    return points.length > 1 ? points : undefined;
  }

  /** Whether an agent follows a path of its own, and not a floor field. */
  hasOwn(agent: number): boolean {
    return this.paths.has(this.deps.components.Agent.id[agent]);
  }

  /**
   * The cost of a path for an agent, in metres: its length, plus what penalty areas add. `extra` gives a further cost
   * for each straight segment.
   */
  costOf(agent: number, points: readonly Point[], extra?: WalkCost): number {
    const { cost } = this.wayfinderOf(agent);
    return stopsOf(points, extra ? (a, b) => cost(a, b) + extra(a, b) : cost)[2];
  }

  /**
   * Has an agent follow this path to the end of its route's current step. The path starts where the agent stands, and
   * needs at least two points. The agent drops it if a wall comes to hide the next corner, or the floor is replanned.
   */
  take(agent: number, points: readonly Point[]): void {
    const { Agent, Goal, Headway } = this.deps.components;
    this.paths.set(Agent.id[agent], this.pathOf(agent, points, ...points[points.length - 1]));
    Headway.steps[agent] = Goal.aimSteps[agent] = 0;
  }

  /** @internal Finds the point that an agent walks straight to now. The next call overwrites the result. */
  find(agent: number, isToPoint: boolean): Way {
    const { paths } = this;
    const { clock, components, fixtures } = this.deps;
    const way = this.startFrom(agent);
    const id = components.Agent.id[agent];
    const check = (clock.step + id) % this.stepsBetweenChecks === 0;
    const path = paths.size > 0 ? paths.get(id) : undefined;
    if (!isToPoint) components.Goal.aimSteps[agent] = 0;
    const isGood = path !== undefined && !(check && path.revision !== fixtures.revision);
    if (isToPoint) {
      if (!isGood || !this.retarget(agent, path) || !this.follow(agent, path, check)) this.planPath(agent);
      this.cacheAim(agent);
    } else if (!isGood || !this.follow(agent, path, check) || way.costToGo === 0) {
      // A detour ends at its last corner, and the floor field takes over.
      if (path) paths.delete(id);
      this.wayfinderOf(agent).findRegions(way, this.goalAreas(agent));
    }
    return way;
  }

  /** Stores the cost to go, and for how many steps the agent can keep its aim without a look at its path. */
  private cacheAim(agent: number): void {
    const {
      components: { Gait, Goal },
      clock: { dt },
    } = this.deps;
    const { from, aim, costToGo, radius } = this.way;
    const seconds = (hypot(aim.x - from.x, aim.y - from.y) - radius) / Math.max(1, Gait.speed[agent]);
    const isUnderWay = costToGo < Infinity && Goal.status[agent] === GoalStatus.walking;
    Goal.aimSteps[agent] = isUnderWay ? clamp(Math.min(seconds, AIM_TIME) / dt, 0, 255) : 0;
    Goal.beyond[agent] = isUnderWay ? costToGo : 0;
  }

  private planPath(agent: number): void {
    const { Agent, Goal } = this.deps.components;
    const path = this.pathOf(
      agent,
      this.toPoint(agent, [Goal.x[agent], Goal.y[agent]]) ?? [],
      Goal.x[agent],
      Goal.y[agent],
    );
    this.paths.set(Agent.id[agent], path);
    this.follow(agent, path, false);
  }

  private pathOf(agent: number, points: readonly Point[], plannedX: number, plannedY: number): Path {
    const stops = stopsOf(points, this.wayfinderOf(agent).cost);
    return { stops, next: STOP_STRIDE, plannedX, plannedY, revision: this.deps.fixtures.revision };
  }

  private follow(agent: number, path: Path, check: boolean): boolean {
    if (path.stops.length > 0) return followPath(path, this.way, this.wayfinderOf(agent).floor, check);
    this.way.costToGo = Infinity;
    // The agent may have been moved to a place from which there is a path, so a check plans again.
    return !check;
  }

  /** Moves a path's end to the agent's goal, if that has moved only a little. Returns whether the path leads there. */
  private retarget(agent: number, { stops, next, plannedX, plannedY }: Path): boolean {
    const { Goal } = this.deps.components;
    const { way, goal, stop } = this;
    const { x, y } = goal.set(Goal.x[agent], Goal.y[agent]);
    const last = stops.length - STOP_STRIDE;
    if (last < 0) return x === plannedX && y === plannedY;
    if (x === stops[last] && y === stops[last + 1]) return true;
    if (hypot(x - plannedX, y - plannedY) > Math.max(GOAL_DRIFT, GOAL_DRIFT_SHARE * Goal.remaining[agent]))
      return false;
    const before = next === last ? way.from : stopAt(stops, last - STOP_STRIDE, stop);
    const { floor, cost } = this.wayfinderOf(agent);
    if (!floor.isClear(before, goal, way.radius / 2)) return false;
    const added = next === last ? 0 : cost(before, goal) - stops[last - STOP_STRIDE + 2];
    for (let at = next; at < last; at += STOP_STRIDE) stops[at + 2] += added;
    stops[last] = x;
    stops[last + 1] = y;
    return true;
  }

  private startFrom(agent: number): Way {
    const { Position, Body } = this.deps.components;
    const { way } = this;
    way.from.x = Position.x[agent];
    way.from.y = Position.y[agent];
    way.radius = Body.radius[agent];
    return way;
  }

  private goalAreas(agent: number): readonly Region[] {
    return this.deps.routes.goalAreas(this.deps.components.Goal, agent);
  }

  private wayfinderOf(agent: number): Wayfinder {
    return this.deps.navigation.wayfinderOf(this.deps.components.Agent.model[agent]);
  }
}
