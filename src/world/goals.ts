import { GoalStatus } from "../../components/goal.ts";
import { Player } from "../../components/player.ts";
import { PointOrder } from "../../components/point-order.ts";
import { Pursuit } from "../../components/pursuit.ts";
import type { Component, Store } from "../engine/component.ts";
import { hypot } from "../engine/math.ts";
import { Random } from "../engine/random.ts";
import type { Storage } from "../engine/storage.ts";
import { type Point, Vector } from "../geometry/segments.ts";
import { moveOffWalls } from "../navigation/reach.ts";
import type { Announcer } from "./announcer.ts";
import type { Attachments } from "./attachments.ts";
import type { Clock } from "./clock.ts";
import type { Target } from "./compiled-scene.ts";
import type { CoreStores } from "./core-stores.ts";
import type { Fixtures } from "./fixtures.ts";
import type { FloorQueries } from "./floor-queries.ts";
import type { Population } from "./population.ts";
import type { RouteSteps } from "./route-steps.ts";
import type { Choice, Leg, Routes } from "./routes.ts";
import type { Ways } from "./ways.ts";

/** A goal `near` whose nearest place has moved by less than this many metres is left as it is. */
const SAME_PLACE = 0.15;

type Values<C extends Component> = Record<keyof C["fields"], number>;

interface Dependencies {
  readonly seed: number;
  readonly clock: Clock;
  readonly components: CoreStores;
  readonly storage: Storage;
  readonly attachments: Attachments;
  readonly queries: Pick<FloorQueries, "reachOfAgent">;
  readonly routes: Routes;
  readonly fixtures: Pick<Fixtures, "floor" | "revision">;
  readonly ways: Pick<Ways, "paths">;
  readonly population: Population;
  readonly announcer: Announcer;
  /** The names of the add-ons that commands have called for. Goals add those that carry them out. */
  readonly uses: Set<string>;
}

/**
 * Tracks each agent's progress along its route. An agent that reaches a task is `Goal.busy` until a system calls
 * `finishTask`. These methods take entities and, unlike the world's commands, take effect at once.
 */
export class Goals {
  private readonly deps: Dependencies;
  private readonly random: Random;
  private readonly wanted = new Vector();
  private readonly moved = new Vector();

  /** @internal */
  constructor(deps: Dependencies) {
    this.deps = deps;
    this.random = new Random(deps.seed, "choices");
  }

  /** The step of its route that an agent is on, or undefined if the agent has no route. */
  legOf(agent: number): Leg | undefined {
    const { Goal } = this.deps.components;
    return Goal.route[agent] === 0 ? undefined : this.deps.routes.legs[Goal.route[agent]][Goal.leg[agent]];
  }

  /** The targets that an agent is heading for, or the one that it has picked. It is undefined without a route. */
  choiceOf(agent: number): Choice | undefined {
    return this.legOf(agent)?.choices[this.deps.components.Goal.pick[agent]];
  }

  /**
   * Sends an agent that is busy with a task to a point in world coordinates, where it then stays. A point too near a
   * wall is moved to the nearest place where the body fits. The agent keeps its route.
   */
  walkTo(agent: number, x: number, y: number): void {
    const { fixtures, components } = this.deps;
    const { Goal, Body, Headway } = components;
    const moved = moveOffWalls(fixtures.floor, this.wanted.set(x, y), Body.radius[agent], this.moved);
    Goal.x[agent] = moved.x;
    Goal.y[agent] = moved.y;
    if (Goal.status[agent] !== GoalStatus.unreachable) Goal.status[agent] = GoalStatus.walking;
    Headway.steps[agent] = Goal.aimSteps[agent] = 0;
  }

  /**
   * Counts an agent as having reached its point, and has it hold the position (x, y) from now on. Unless the agent is
   * busy with a task, this counts as an arrival and raises `arrive`.
   */
  reachPoint(agent: number, x: number, y: number): void {
    const { Goal } = this.deps.components;
    Goal.status[agent] = GoalStatus.holding;
    Goal.aimSteps[agent] = 0;
    Goal.x[agent] = x;
    Goal.y[agent] = y;
    if (!Goal.busy[agent]) this.countArrival(agent);
  }

  /**
   * Ends a busy agent's task and starts the next step of its route. After the last step, the agent has arrived.
   *
   * @example
   * const isWaiting = world.components.Goal.busy[agent] && world.goals.legOf(agent)?.task?.wait !== undefined;
   * if (isWaiting && world.time >= 60) world.goals.finishTask(agent);
   */
  finishTask(agent: number): void {
    const { Goal } = this.deps.components;
    Goal.busy[agent] = 0;
    this.advanceRoute(agent, Goal.pick[agent] > 0 ? this.choiceOf(agent)?.targets[0] : undefined, false);
  }

  /** @internal */
  reachTarget(agent: number, target: Target): void {
    const leg = this.legOf(agent) as Leg;
    this.deps.components.Goal.pick[agent] = 1 + leg.choices[0].targets.indexOf(target);
    if (leg.task) {
      this.deps.announcer.announce("waypoint", agent, { target: target.name });
      this.beginTask(agent);
    } else {
      this.advanceRoute(agent, target, true);
    }
  }

  /** @internal */
  setRoute(agent: number, steps: RouteSteps): void {
    const { routes, components, uses } = this.deps;
    this.resetGoal(agent, routes.add(steps));
    if (steps.some((step) => "task" in step && step.task)) uses.add("tasks");
    if (steps.length > 0) this.beginLeg(agent, 0);
    else components.Goal.status[agent] = GoalStatus.standing;
  }

  /** @internal Like `setRoute`, but an agent that is on this route already carries on. A finished route of several steps starts again. */
  orderRoute(agent: number, steps: RouteSteps): void {
    const { Goal } = this.deps.components;
    const isFinished = Goal.status[agent] === GoalStatus.staying || Goal.status[agent] === GoalStatus.settling;
    const isSame =
      steps.length > 0
        ? Goal.route[agent] === this.deps.routes.add(steps) && this.isActive(agent) && !(isFinished && steps.length > 1)
        : Goal.route[agent] === 0 && Goal.status[agent] === GoalStatus.standing && !this.playerOf(agent);
    if (!isSame) this.setRoute(agent, steps);
  }

  /** @internal An agent that has this goal already carries on. `squad` names the `send` that the point is a slot of. */
  setPoint(agent: number, [x, y]: Readonly<Point>, isNear: boolean, squad = 0): void {
    const { attachments, uses } = this.deps;
    const old = attachments.find(agent, PointOrder);
    const isSame = old?.x[agent] === Math.fround(x) && old.y[agent] === Math.fround(y) && old.isNear[agent] === +isNear;
    if (isSame && this.isActive(agent)) {
      old.squad[agent] = squad;
      return;
    }
    this.resetGoal(agent, 0, PointOrder);
    attachments.set(agent, PointOrder, { x, y, isNear: +isNear, nearX: 0, nearY: 0, revision: 0, squad });
    if (isNear) uses.add("near-goals");
    this.walkTo(agent, ...(isNear ? this.findNear(agent) : ([x, y] as Point)));
  }

  /** @internal Whether an agent still has the slot that this `send` gave it. */
  isInSquad(agent: number, squad: number): boolean {
    return this.deps.attachments.find(agent, PointOrder)?.squad[agent] === squad && this.isActive(agent);
  }

  /** @internal Sends an agent with a goal `near` on, if the nearest place that it can reach is now another. */
  renewNear(agent: number): void {
    const { nearX, nearY } = this.deps.attachments.storeOf(PointOrder);
    const [oldX, oldY] = [nearX[agent], nearY[agent]];
    const [x, y] = this.findNear(agent);
    if (hypot(x - oldX, y - oldY) > SAME_PLACE) this.walkTo(agent, x, y);
  }

  /** @internal Has an agent find its way anew, after its body or its model has changed or it `hasJumped`. */
  replan(agent: number, hasJumped: boolean): void {
    const { attachments, components, ways } = this.deps;
    const { Agent, Goal, Headway, Position } = components;
    ways.paths.delete(Agent.id[agent]);
    Headway.steps[agent] = Headway.stuck[agent] = Goal.aimSteps[agent] = 0;
    const player = this.playerOf(agent);
    if (hasJumped && player?.isPoint[agent])
      [player.x[agent], player.y[agent]] = [Position.x[agent], Position.y[agent]];
    if (Goal.status[agent] === GoalStatus.fallen) return;
    const order = attachments.find(agent, PointOrder);
    const hasStopped = Goal.status[agent] === GoalStatus.holding;
    if (order?.isNear[agent] && !hasJumped) this.renewNear(agent);
    else if (order?.isNear[agent]) this.walkTo(agent, ...this.findNear(agent));
    else if (order && (hasJumped || !hasStopped)) this.walkTo(agent, order.x[agent], order.y[agent]);
    if (!hasJumped) return;
    // A follower aims anew, and one who flees looks for a new refuge.
    if (this.pursuitOf(agent)) this.beginTask(agent);
    // One who waits with no place to wait at does so where it is now.
    const leg = Goal.busy[agent] ? this.legOf(agent) : undefined;
    if (leg?.choices.length === 1 && !leg.task?.queues)
      [Goal.x[agent], Goal.y[agent]] = [Position.x[agent], Position.y[agent]];
    const stays = Goal.status[agent] === GoalStatus.staying || Goal.status[agent] === GoalStatus.settling;
    if (stays) Goal.status[agent] = GoalStatus.walking;
  }

  /** @internal An agent that follows or flees the same thing already carries on. */
  setPursuit(agent: number, values: Values<typeof Pursuit>): void {
    const old = this.pursuitOf(agent);
    const isSame =
      old?.flees[agent] === values.flees &&
      old.other[agent] === values.other &&
      old.distance[agent] === Math.fround(values.distance) &&
      (values.other !== 0 || (old.x[agent] === Math.fround(values.x) && old.y[agent] === Math.fround(values.y)));
    if (isSame && this.isActive(agent)) return;
    this.resetGoal(agent, 0, Pursuit);
    this.beginTask(agent);
    this.attach(agent, Pursuit, values, "pursuit");
  }

  /** @internal */
  setPlayer(agent: number, values: Values<typeof Player>): void {
    if (!this.playerOf(agent) || !this.isActive(agent)) this.setRoute(agent, []);
    this.attach(agent, Player, values, "players");
    this.deps.components.Body.firm[agent] = 1;
  }

  /** Whether an agent acts on its goal. One that is delayed or has fallen is set going by any goal, even the same. */
  private isActive(agent: number): boolean {
    const status = this.deps.components.Goal.status[agent];
    return status !== GoalStatus.delayed && status !== GoalStatus.fallen;
  }

  /** @internal The players' arrays, if the agent is one. Until the add-on is in use, a `Player` is a mod's. */
  playerOf(agent: number): Store<(typeof Player)["fields"]> | undefined {
    return this.deps.uses.has("players") ? this.deps.attachments.find(agent, Player) : undefined;
  }

  private pursuitOf(agent: number): Store<(typeof Pursuit)["fields"]> | undefined {
    return this.deps.uses.has("pursuit") ? this.deps.attachments.find(agent, Pursuit) : undefined;
  }

  /** Finds the nearest place to its ordered point that an agent can reach, and notes it in the order. */
  private findNear(agent: number): Point {
    const { attachments, fixtures, queries } = this.deps;
    const order = attachments.storeOf(PointOrder);
    const reach = queries.reachOfAgent(agent);
    const place = reach.nearest([order.x[agent], order.y[agent]]) ?? reach.start;
    [order.nearX[agent], order.nearY[agent]] = place;
    order.revision[agent] = fixtures.revision;
    return place;
  }

  /** Gives an agent an optional component with these values, and switches on the add-on that acts on it. */
  private attach(agent: number, component: Component, values: Record<string, number>, addOn: string): void {
    const { storage, attachments, uses } = this.deps;
    if (!uses.has(addOn)) storage.register(component);
    uses.add(addOn);
    attachments.set(agent, component, values);
  }

  /**
   * Clears all that is left of an agent's old goal, and sets its route. Route 0 stands for none. The component that is
   * `kept` is about to be overwritten, and removing it would have all lists of agents made anew.
   */
  private resetGoal(agent: number, route: number, kept?: Component): void {
    const { components, attachments, ways, clock } = this.deps;
    const { Agent, Body, Goal, Headway } = components;
    if (kept !== PointOrder) attachments.remove(agent, PointOrder);
    if (kept !== Pursuit && this.pursuitOf(agent)) attachments.remove(agent, Pursuit);
    if (this.playerOf(agent)) {
      attachments.remove(agent, Player);
      Body.firm[agent] = 0;
    }
    // The path to a point is kept, since a new point nearby can reuse it.
    if (route !== 0 || Goal.route[agent] !== 0) ways.paths.delete(Agent.id[agent]);
    Goal.status[agent] = GoalStatus.walking;
    Goal.route[agent] = route;
    Goal.leg[agent] = Goal.pick[agent] = Goal.round[agent] = Goal.busy[agent] = 0;
    Goal.since[agent] = clock.step;
    Headway.steps[agent] = Headway.stuck[agent] = Goal.aimSteps[agent] = 0;
  }

  /** Starts the next leg of an agent's route, or ends the route. `target` is the one that it has just reached. */
  private advanceRoute(agent: number, target: Target | undefined, announcesWaypoint: boolean): void {
    const { population, announcer, components, routes } = this.deps;
    const { Agent, Goal } = components;
    const legs = routes.legs[Goal.route[agent]];
    let next = Goal.leg[agent] + 1;
    const loop = legs[next]?.loop;
    if (loop) {
      const isDone = ++Goal.round[agent] === loop.rounds;
      if (isDone) Goal.round[agent] = 0;
      next = isDone ? next + 1 : loop.from;
    }
    if (next < legs.length) {
      if (announcesWaypoint) announcer.announce("waypoint", agent, { target: target?.name });
      this.beginLeg(agent, next);
      return;
    }
    this.countArrival(agent, target?.name);
    Goal.status[agent] = target?.stay ? GoalStatus.staying : GoalStatus.standing;
    Goal.until[agent] = 0;
    if (!target?.stay) population.remove(Agent.id[agent], "arrived");
  }

  private beginLeg(agent: number, index: number): void {
    const { Agent, Goal, Group, Headway } = this.deps.components;
    Goal.leg[agent] = index;
    Goal.aimSteps[agent] = 0;
    Goal.status[agent] = GoalStatus.walking;
    Headway.steps[agent] = 0;
    this.deps.ways.paths.delete(Agent.id[agent]);
    const { choices, weights } = this.legOf(agent) as Leg;
    // The members of a group draw the same number, even if they begin this leg in different steps.
    const draw = index + 65_536 * Goal.round[agent] + Math.imul(Goal.since[agent], 7919);
    Goal.pick[agent] = weights
      ? 1 + weightedIndex(weights, this.random.uniform(Group.id[agent] || Agent.id[agent], draw))
      : 0;
    if (choices.length === 1) this.beginTask(agent);
  }

  private beginTask(agent: number): void {
    const { Goal, Position } = this.deps.components;
    Goal.busy[agent] = 1;
    Goal.aimSteps[agent] = 0;
    Goal.until[agent] = 0;
    this.reachPoint(agent, Position.x[agent], Position.y[agent]);
  }

  private countArrival(agent: number, target?: string): void {
    const { components, population, announcer, clock } = this.deps;
    const { Agent, Goal, Headway } = components;
    Headway.stuck[agent] = 0;
    const counts = population.counts[Agent.crowd[agent]];
    counts.goals++;
    counts.stepsToGoals += clock.step - Goal.since[agent];
    counts.lastArrival = clock.step;
    announcer.announce("arrive", agent, { target });
  }
}

/** Picks an index with a probability in proportion to its weight, given a uniform number in (0, 1). */
function weightedIndex(weights: readonly number[], uniform: number): number {
  let left = uniform * weights.reduce((sum, weight) => sum + weight, 0);
  for (const [index, weight] of weights.entries()) {
    left -= weight;
    if (left < 0) return index;
  }
  return weights.findLastIndex((weight) => weight > 0);
}
