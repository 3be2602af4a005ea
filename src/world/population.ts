import type { AgentList } from "../engine/agent-list.ts";
import type { Entities } from "../engine/entities.ts";
import type { Announcer } from "./announcer.ts";
import type { CommandQueue } from "./command-queue.ts";
import { type CompiledScene, crowdNameOf } from "./compiled-scene.ts";
import type { CoreStores } from "./core-stores.ts";
import type { Ways } from "./ways.ts";

/** What has become of one crowd's agents so far. Snapshots store these keys. */
export interface CrowdCounts {
  /** The number that the scene has let in. For the last crowd, the number that code has spawned without a crowd. */
  spawned: number;
  /** The number that code has spawned into the crowd or moved to it, less those that it has moved to another. */
  joined?: number;
  arrived: number;
  removed: number;
  /** The number of goals reached, also by agents that then stayed in the world. */
  goals: number;
  /** The steps that it took to reach those goals, summed. */
  stepsToGoals: number;
  /** The step at which the latest goal was reached. */
  lastArrival: number;
}

interface Dependencies {
  readonly compiled: Pick<CompiledScene, "crowds" | "model">;
  readonly components: CoreStores;
  readonly entities: Entities;
  readonly commands: CommandQueue;
  readonly announcer: Announcer;
  readonly ways: Pick<Ways, "paths">;
}

/** Keeps track of the agents in a world: their ids, their models, and how many have entered and left. */
export class Population {
  /** The id that the next agent gets. Ids are never used again. */
  nextId = 1;
  /** The counts of each crowd, by `Agent.crowd`. The last entry is for the agents that code spawns. */
  counts: CrowdCounts[];
  /** The models that have had an agent, or that the scene names. Only their systems run. */
  readonly modelsInUse = new Set<number>();
  private readonly deps: Dependencies;
  /** Ids below this one were given out before anybody could listen for events. */
  private initialIdLimit = 0;

  constructor(deps: Dependencies) {
    const { crowds, model } = deps.compiled;
    this.deps = deps;
    this.counts = Array.from({ length: crowds.length + 1 }, () => {
      return { spawned: 0, arrived: 0, removed: 0, goals: 0, stepsToGoals: 0, lastArrival: 0 };
    });
    for (const used of [model, ...crowds.map((crowd) => crowd.model)]) this.modelsInUse.add(used);
  }

  /** The agents of one model, or all agents if `model` is -1. */
  agentsOf(model: number): AgentList {
    const { entities, components } = this.deps;
    const isEveryone = model < 0 || (this.modelsInUse.size === 1 && this.modelsInUse.has(model));
    return isEveryone ? entities.all() : entities.ofKind(components.Agent.model, model);
  }

  /** The ids of the agents of one crowd that are in the world now, in rising order. */
  idsInCrowd(crowd: number): number[] {
    const { Agent } = this.deps.components;
    return this.agentsOf(-1)
      .filter((agent) => Agent.crowd[agent] === crowd)
      .map((agent) => Agent.id[agent]);
  }

  /** The name of a crowd, by `Agent.crowd`. */
  crowdName(crowd: number): string {
    return crowdNameOf(this.deps.compiled, crowd);
  }

  /** Makes an entity whose components are all zero, and puts its model in use. */
  createEntity(id: number, model: number): number {
    this.modelsInUse.add(model);
    return this.deps.entities.create(id);
  }

  /** Adds to the number of agents that code has put into a crowd. */
  countJoined(crowd: number, count: number): void {
    this.counts[crowd].joined = (this.counts[crowd].joined ?? 0) + count;
  }

  /** Has an agent count as one of another crowd. */
  moveToCrowd(agent: number, crowd: number): void {
    const { Agent } = this.deps.components;
    if (crowd === Agent.crowd[agent]) return;
    this.countJoined(Agent.crowd[agent], -1);
    this.countJoined(crowd, 1);
    Agent.crowd[agent] = crowd;
  }

  /** Hands an agent to another model, and puts that model in use. */
  moveToModel(agent: number, model: number): void {
    this.modelsInUse.add(model);
    this.deps.components.Agent.model[agent] = model;
    this.deps.entities.forgetLists();
  }

  /** Submits a command that takes an agent out of the world and counts it under `reason`. */
  remove(id: number, reason: "arrived" | "removed"): void {
    const { commands, components, announcer, ways, entities } = this.deps;
    commands.submitFor(id, (agent) => {
      this.counts[components.Agent.crowd[agent]][reason]++;
      if (reason === "removed") announcer.announce("remove", agent);
      ways.paths.delete(id);
      entities.destroy(id);
    });
  }

  /** Notes which agents entered during set-up, when no handler could hear of it yet. */
  markInitialAgents(): void {
    this.initialIdLimit = this.nextId;
  }

  /** Queues the `spawn` events of the agents that entered during set-up. */
  announceInitialAgents(): void {
    const { announcer, components } = this.deps;
    if (!announcer.hasListeners("spawn")) return;
    for (const agent of this.agentsOf(-1)) {
      if (components.Agent.id[agent] < this.initialIdLimit) announcer.announce("spawn", agent);
    }
  }
}
