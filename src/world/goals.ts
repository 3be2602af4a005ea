import { GoalStatus } from "../../components/goal.ts";
import { Player } from "../../components/player.ts";
import { Pursuit } from "../../components/pursuit.ts";
import type { Component, Stores } from "../engine/component.ts";
import type { Entities } from "../engine/entities.ts";
import { Random } from "../engine/random.ts";
import type { Storage } from "../engine/storage.ts";
import { type Point, Vector } from "../geometry/segments.ts";
import { CLASS_WIDTH } from "../navigation/wayfinder.ts";
import type { Announcer } from "./announcer.ts";
import type { Clock } from "./clock.ts";
import type { Target } from "./compiled-scene.ts";
import type { CoreStores } from "./core-stores.ts";
import type { Fixtures } from "./fixtures.ts";
import type { Population } from "./population.ts";
import type { RouteSteps } from "./route-steps.ts";
import type { Choice, Leg, Routes } from "./routes.ts";
import type { Ways } from "./ways.ts";

type Values<C extends Component> = Record<keyof C["fields"], number>;

interface Dependencies {
  readonly seed: number;
  readonly clock: Clock;
  readonly components: CoreStores;
  readonly storage: Storage;
  readonly entities: Entities;
  readonly routes: Routes;
  readonly fixtures: Pick<Fixtures, "floor">;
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
    const { floor } = fixtures;
    const { Goal, Body, Headway } = components;
    const wanted = this.wanted.set(x, y);
    const moved = this.moved.set(x, y);
    const fits = floor.pushClear(moved, Body.radius[agent] + CLASS_WIDTH);
    const isMoved =
      fits && (moved.x !== x || moved.y !== y) && floor.contains(wanted) && !floor.walls.blocks(wanted, moved);
    Goal.x[agent] = isMoved ? moved.x : x;
    Goal.y[agent] = isMoved ? moved.y : y;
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

  /** @internal */
  setPoint(agent: number, point: Readonly<Point>): void {
    this.resetGoal(agent, 0);
    this.walkTo(agent, ...point);
  }

  /** @internal */
  setPursuit(agent: number, values: Values<typeof Pursuit>): void {
    this.resetGoal(agent, 0);
    this.beginTask(agent);
    this.attach(agent, Pursuit, values, "pursuit");
  }

  /** @internal */
  setPlayer(agent: number, values: Values<typeof Player>): void {
    this.setRoute(agent, []);
    this.attach(agent, Player, values, "players");
    this.deps.components.Body.firm[agent] = 1;
  }

  /** Gives an agent an optional component with these values, and switches on the add-on that acts on it. */
  private attach(agent: number, component: Component, values: Record<string, number>, addOn: string): void {
    const { storage, entities, uses } = this.deps;
    uses.add(addOn);
    storage.register(component);
    const store = storage.stores[component.name];
    entities.add(agent, store);
    for (const field in values) store[field][agent] = values[field];
  }

  /** Clears all that is left of an agent's old goal, and sets its route. Route 0 stands for none. */
  private resetGoal(agent: number, route: number): void {
    const { components, entities, ways, clock, uses } = this.deps;
    const {
      Agent,
      Body,
      Goal,
      Headway,
      Pursuit: pursuit,
      Player: player,
    } = components as typeof components & Stores<[typeof Pursuit, typeof Player]>;
    if (uses.has("pursuit") && entities.has(agent, pursuit)) entities.remove(agent, pursuit);
    if (uses.has("players") && entities.has(agent, player)) {
      entities.remove(agent, player);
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
