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

/** Each agent makes sure of its path this often, in seconds, and each in another step. */
const CHECK_INTERVAL = 0.4;
/** Far from a corner, it looks whether that is passed only this often, in seconds. */
const AIM_TIME = 0.2;
/** A path follows a goal that moves by up to this many metres, or by this share of the way; then it is planned anew. */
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

/** How each agent gets to its goal: by its target's floor field, or by a path of its own on the navigation mesh. */
export class Ways {
  /** @internal By agent id. */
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

  /** The way from where an agent stands to a point, with both; undefined if there is none. `extra` adds to each straight walk's cost. */
  toPoint(agent: number, [x, y]: Readonly<Point>, extra?: WalkCost): Point[] | undefined {
    const { from, radius } = this.startFrom(agent);
    return this.wayfinderOf(agent).findPath(from, this.goal.set(x, y), radius, extra);
  }

  /** The way to the quickest of some areas on an empty floor. Pass a leg's `areas`, which has a field already. */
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

  /** The way that a walking agent means to take to the end of its leg. */
  ahead(agent: number): Point[] | undefined {
    const path = this.paths.get(this.deps.components.Agent.id[agent]);
    if (!path) return this.toAreas(agent, this.goalAreas(agent));
    const { from } = this.startFrom(agent);
    const points: Point[] = [[from.x, from.y]];
    for (let at = path.next; at < path.stops.length; at += STOP_STRIDE)
      points.push([path.stops[at], path.stops[at + 1]]);
    return points.length > 1 ? points : undefined;
  }

  /** Whether it follows a path of its own, and not a floor field. */
  hasOwn(agent: number): boolean {
    return this.paths.has(this.deps.components.Agent.id[agent]);
  }

  /** The cost of a way, in metres of plain floor. */
  costOf(agent: number, points: readonly Point[], extra?: WalkCost): number {
    const { cost } = this.wayfinderOf(agent);
    return stopsOf(points, extra ? (a, b) => cost(a, b) + extra(a, b) : cost)[2];
  }

  /** Has an agent take this way to the end of its leg, for as long as it can keep to it. */
  take(agent: number, points: readonly Point[]): void {
    const { Agent, Goal, Headway } = this.deps.components;
    this.paths.set(Agent.id[agent], this.pathOf(agent, points, ...points[points.length - 1]));
    Headway.steps[agent] = Goal.aimSteps[agent] = 0;
  }

  /** @internal Where an agent walks now. The answer is overwritten by the next. */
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
      // Past its last corner a detour has done its work.
      if (path) paths.delete(id);
      this.wayfinderOf(agent).findRegions(way, this.goalAreas(agent));
    }
    return way;
  }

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
    // The agent may have been moved to where there is a way.
    return !check;
  }

  /** Whether the path leads to the agent's point, after its end has been moved there if that is a small step. */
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
