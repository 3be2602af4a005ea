import { type AgentList, defineSystem, Vector, type World } from "../../src/world/api.ts";
import { LINK, Links } from "./links.ts";
import { NearWalls } from "./near-walls.ts";

/** What two bodies may gain on each other within a step, in m/s. */
const SPEED_MARGIN = 1;

/** One model's links to the bodies and walls that it may touch in the step in hand. */
export class Contacts {
  readonly links: Links;
  /** Those who have links to walls, in the order of their ids. */
  readonly besideWalls: number[] = [];
  private gap = 0;
  private readonly world: World;
  private readonly walls: NearWalls;
  private readonly segments: number[] = [];
  private readonly here = new Vector();

  constructor(world: World) {
    this.world = world;
    this.links = new Links(world);
    this.walls = new NearWalls(world);
  }

  /** For a force that acts across a gap: has all within this many metres listed from now on. */
  within(gap: number): this {
    this.gap = Math.max(this.gap, gap);
    return this;
  }

  /** Lists all that may come within the gap during this step. It may move the heap's arrays. */
  list(model: number, agents: AgentList): void {
    const { links, besideWalls, segments } = this;
    const { loops, dt } = this.world;
    const gap = this.gap + SPEED_MARGIN * dt;
    loops.each("measureSpans", dt, links.spans.array.byteOffset);
    this.findWalls(agents, gap);
    links.list(model, loops.greatest(), gap);
    let next = 0;
    for (const agent of besideWalls) {
      for (let link = 0; link < links.wallCounts.array[agent]; link++)
        links.whole[links.slotOf(agent, link) + LINK.wall] = segments[next++];
    }
  }

  measure(): void {
    const { Position, Velocity, Body } = this.world.components;
    this.links.run(
      "measureLinks",
      Position.x.byteOffset,
      Position.y.byteOffset,
      Velocity.x.byteOffset,
      Velocity.y.byteOffset,
      Body.radius.byteOffset,
    );
  }

  private findWalls(agents: AgentList, gap: number): void {
    const { walls, here, besideWalls, segments } = this;
    const { Position } = this.world.components;
    const { wallGap } = this.world.neighbours;
    const spans = this.links.spans.array;
    const counts = this.links.wallCounts.array.fill(0);
    let [beside, listed] = [0, 0];
    for (const agent of agents) {
      if (wallGap[agent] >= spans[agent] + gap) continue;
      counts[agent] = walls.find(here.set(Position.x[agent], Position.y[agent]), spans[agent] + gap);
      besideWalls[beside++] = agent;
      for (let i = 0; i < counts[agent]; i++) segments[listed++] = walls.found[i];
    }
    besideWalls.length = beside;
  }
}

/** Lists the contacts once a step, and measures them in each sub-step for the forces that follow. */
export const findContacts = defineSystem({
  name: "find-contacts",
  pass: "substep",
  setup: (world, { model }) => world.shared(Contacts, model),
  run(world, { model, agents, cache: contacts }) {
    if (world.substep === 0) contacts.list(model, agents);
    contacts.measure();
  },
});
