import { GoalStatus } from "../../components/goal.ts";
import type { Component } from "../engine/component.ts";
import { Random } from "../engine/random.ts";
import type { Point } from "../geometry/segments.ts";
import type { AgentEditor } from "./agent-editor.ts";
import type { Announcer } from "./announcer.ts";
import type { Attachments } from "./attachments.ts";
import type { Clock } from "./clock.ts";
import type { CommandQueue } from "./command-queue.ts";
import type { CompiledScene, Traits } from "./compiled-scene.ts";
import type { CoreStores } from "./core-stores.ts";
import type { Goals } from "./goals.ts";
import type { Population } from "./population.ts";
import type { RouteSteps } from "./route-steps.ts";
import type { ComponentValues } from "./spawn-components.ts";
import { drawTrait } from "./traits.ts";

/** Everything that an agent starts with, after its random traits have been drawn. */
export interface NewAgent {
  crowd: number;
  model: number;
  /** The value of its `Group.id`: 0 for an agent that is alone. */
  group: number;
  faction: number;
  position: Point;
  route: RouteSteps;
  speed: number;
  radius: number;
  delay: number;
  priority?: number | undefined;
  turnRate?: number | undefined;
  heading?: number | undefined;
  components?: readonly ComponentValues[];
  /** Whether code has added it to one of the scene's crowds, on top of that crowd's own count. */
  joins?: boolean;
}

interface Dependencies {
  readonly compiled: Pick<CompiledScene, "crowds" | "seed">;
  readonly clock: Clock;
  readonly components: CoreStores;
  readonly commands: CommandQueue;
  readonly announcer: Announcer;
  readonly population: Population;
  readonly goals: Goals;
  readonly editor: AgentEditor;
  readonly attachments: Attachments;
}

/** Puts new agents into the world and starts them on their routes. */
export class Spawner {
  /** The components that the systems of a model's agents declare. The runner, which knows the systems, sets this. */
  componentsOf: (model: number) => readonly Component[] = () => [];
  private readonly deps: Dependencies;

  constructor(deps: Dependencies) {
    this.deps = deps;
  }

  /** Submits a command that adds an agent, and returns the agent's id. */
  add(values: NewAgent): number {
    const id = this.deps.population.nextId++;
    this.deps.commands.submit(() => this.enter(id, values));
    return id;
  }

  /** Like `add`, for an agent that code adds. Its speed, radius and delay are drawn from `traits`. */
  spawn(traits: Traits, given: Pick<NewAgent, "crowd" | "position" | "heading" | "components">): number {
    const { compiled, population } = this.deps;
    const random = new Random(compiled.seed, "spawn");
    return this.add({
      ...traits,
      ...given,
      group: 0,
      joins: given.crowd < compiled.crowds.length,
      speed: drawTrait(traits, "speed", random, population.nextId),
      radius: drawTrait(traits, "radius", random, population.nextId),
      delay: drawTrait(traits, "delay", random, population.nextId),
    });
  }

  private enter(id: number, values: NewAgent): void {
    const { crowd, model, group, faction, position, route, speed, radius, delay } = values;
    const { clock, components, announcer, population, goals, editor, attachments } = this.deps;
    const agent = population.createEntity(id, model);
    const { Agent, Position, PreviousPosition, Body, Gait, Goal, Group } = components;
    Agent.id[agent] = id;
    Agent.crowd[agent] = crowd;
    Agent.model[agent] = model;
    Agent.entered[agent] = clock.step;
    Position.x[agent] = PreviousPosition.x[agent] = position[0];
    Position.y[agent] = PreviousPosition.y[agent] = position[1];
    Body.radius[agent] = radius;
    Gait.speed[agent] = speed;
    Group.id[agent] = group;
    Group.faction[agent] = faction;
    if (route.length > 0) {
      goals.setRoute(agent, route);
      if (delay > 0) Goal.status[agent] = GoalStatus.delayed;
      if (delay > 0) Goal.until[agent] = Math.min(0xffffffff, clock.step + clock.stepsIn(delay));
    }
    if (values.priority) editor.setPriority(agent, values.priority);
    if (values.turnRate) editor.setTurnRate(agent, values.turnRate);
    if (values.heading !== undefined) editor.setHeading(agent, values.heading);
    if (values.components)
      for (const [component, fields] of values.components) attachments.set(agent, component, fields);
    if (values.joins) population.countJoined(crowd, 1);
    else population.counts[crowd].spawned++;
    announcer.announce("spawn", agent);
  }
}
