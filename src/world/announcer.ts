import type { EventQueue } from "../engine/events.ts";
import type { Clock } from "./clock.ts";
import { type CompiledScene, crowdNameOf } from "./compiled-scene.ts";
import type { CoreStores } from "./core-stores.ts";
import type { AgentEvent, EventPlace, EventType } from "./events.ts";

const NO_PLACE: EventPlace = {};

interface Dependencies {
  readonly compiled: Pick<CompiledScene, "crowds" | "origin">;
  readonly clock: Clock;
  readonly components: CoreStores;
  readonly events: EventQueue<AgentEvent>;
}

/** Makes the events about agents, in the scene's names and coordinates. */
export class Announcer {
  private readonly deps: Dependencies;

  constructor(deps: Dependencies) {
    this.deps = deps;
  }

  /** Whether any handler listens for this type of event. */
  hasListeners(type: EventType): boolean {
    return this.deps.events.wants(type);
  }

  /** Queues an event about an agent, if any handler listens for its type. */
  announce(type: EventType, agent: number, place: EventPlace = NO_PLACE): void {
    if (!this.hasListeners(type)) return;
    const { compiled, clock, components, events } = this.deps;
    const { Agent, Position } = components;
    const position = compiled.origin.toScene([Position.x[agent], Position.y[agent]]);
    const named = Object.fromEntries(Object.entries(place).filter(([, name]) => name !== undefined));
    const crowd = crowdNameOf(compiled, Agent.crowd[agent]);
    events.push({ type, id: Agent.id[agent], time: clock.time, crowd, position, ...named });
  }
}
