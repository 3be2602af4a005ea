import { GoalStatus } from "../../components/goal.ts";
import type { AgentList } from "../engine/agent-list.ts";
import type { Point } from "../geometry/segments.ts";
import type { EventPlace, EventType } from "./events.ts";
import type { RouteSteps } from "./route-steps.ts";
import type { World } from "./world.ts";

/** The crowd of the agents that code spawns. */
export const SPAWNED_CROWD = "spawned";

const NO_PLACE: EventPlace = {};

/** What has become of one crowd so far. */
export interface Tally {
  spawned: number;
  arrived: number;
  removed: number;
  /** Goals reached, by those who stayed too, with the steps that they took and the step of the last. */
  goals: number;
  stepsToGoals: number;
  lastArrival: number;
}

export interface Newcomer {
  crowd: number;
  model: number;
  /** As in the `Group` component. */
  group: number;
  faction: number;
  position: Point;
  route: RouteSteps;
  speed: number;
  radius: number;
  delay: number;
}

/**
 * Who enters and leaves. While a system runs, commands wait in a queue: arrays may move and the
 * neighbour grid would go stale.
 */
export class Population {
  nextId = 1;
  /** By crowd. */
  tallies: Tally[];
  /** The models that have had an agent, or that the scene names. Only their systems run. */
  readonly modelsInUse = new Set<number>();
  private readonly world: World;
  private readonly queue: (() => void)[] = [];
  private deferring = false;
  /** Ids below this were given out before anybody could listen for events. */
  private founders = 0;

  constructor(world: World) {
    const { crowds, model } = world.plan;
    this.world = world;
    this.tallies = Array.from({ length: crowds.length + 1 }, () => {
      return { spawned: 0, arrived: 0, removed: 0, goals: 0, stepsToGoals: 0, lastArrival: 0 };
    });
    for (const used of [model, ...crowds.map((crowd) => crowd.model)]) this.modelsInUse.add(used);
  }

  /** A model's agents; with -1, all. */
  agentsOf(model: number): AgentList {
    const { entities, components } = this.world;
    const isEveryone = model < 0 || (this.modelsInUse.size === 1 && this.modelsInUse.has(model));
    return isEveryone ? entities.all() : entities.ofKind(components.Agent.model, model);
  }

  crowdName(crowd: number): string {
    return this.world.plan.crowds[crowd]?.name ?? SPAWNED_CROWD;
  }

  defer(): void {
    this.deferring = true;
  }

  /** Carries out the queued commands, and later ones at once. */
  flush(): void {
    this.deferring = false;
    for (let i = 0; i < this.queue.length; i++) this.queue[i]();
    this.queue.length = 0;
  }

  /** Returns the agent's id. */
  add(newcomer: Newcomer): number {
    const id = this.nextId++;
    this.command(() => this.enter(id, newcomer));
    return id;
  }

  /** An entity with nothing but zeros. */
  createEntity(id: number, model: number): number {
    this.modelsInUse.add(model);
    return this.world.entities.create(id);
  }

  remove(id: number, reason: "arrived" | "removed"): void {
    this.commandOn(id, (agent) => {
      this.tallies[this.world.components.Agent.crowd[agent]][reason]++;
      if (reason === "removed") this.announce("remove", agent);
      this.world.ways.paths.delete(id);
      this.world.entities.destroy(id);
    });
  }

  /** Queues an event, if anybody listens. */
  announce(type: EventType, agent: number, place: EventPlace = NO_PLACE): void {
    const { events, components, origin, time } = this.world;
    if (!events.wants(type)) return;
    const { Agent, Position } = components;
    const position = origin.toScene([Position.x[agent], Position.y[agent]]);
    const named = Object.fromEntries(Object.entries(place).filter(([, name]) => name !== undefined));
    events.push({ type, id: Agent.id[agent], time, crowd: this.crowdName(Agent.crowd[agent]), position, ...named });
  }

  markFounders(): void {
    this.founders = this.nextId;
  }

  announceFounders(): void {
    if (!this.world.events.wants("spawn")) return;
    for (const agent of this.agentsOf(-1)) {
      if (this.world.components.Agent.id[agent] < this.founders) this.announce("spawn", agent);
    }
  }

  command(action: () => void): void {
    if (this.deferring) this.queue.push(action);
    else action();
  }

  /** Does nothing if the agent has left by then. */
  commandOn(id: number, action: (agent: number) => void): void {
    this.command(() => {
      const agent = this.world.entities.find(id);
      if (agent) action(agent);
    });
  }

  private enter(id: number, { crowd, model, group, faction, position, route, speed, radius, delay }: Newcomer): void {
    const { world } = this;
    const agent = this.createEntity(id, model);
    const { Agent, Position, PreviousPosition, Body, Gait, Goal, Group } = world.components;
    Agent.id[agent] = id;
    Agent.crowd[agent] = crowd;
    Agent.model[agent] = model;
    Agent.entered[agent] = world.step;
    Position.x[agent] = PreviousPosition.x[agent] = position[0];
    Position.y[agent] = PreviousPosition.y[agent] = position[1];
    Body.radius[agent] = radius;
    Gait.speed[agent] = speed;
    Group.id[agent] = group;
    Group.faction[agent] = faction;
    if (route.length > 0) {
      world.goals.setRoute(agent, route);
      if (delay > 0) Goal.status[agent] = GoalStatus.delayed;
      if (delay > 0) Goal.until[agent] = Math.min(0xffffffff, world.step + world.stepsIn(delay));
    }
    this.tallies[crowd].spawned++;
    this.announce("spawn", agent);
  }
}
