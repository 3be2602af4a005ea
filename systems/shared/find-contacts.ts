import { type AgentList, defineSystem, math, query, Vector, type World } from "../../src/world/api.ts";
import { largestRadius } from "./largest-radius.ts";
import { Link } from "./link.ts";
import { NearWalls } from "./near-walls.ts";

/** What two bodies may gain on each other within a step, in m/s. */
const SPEED_MARGIN = 1;

/** An agent and a body or wall that is near it. Two bodies have a contact each. */
export class Contact extends Link {
  agent = 0;
  /** The other's entity, or 0 for a wall. */
  other = 0;
  wall = 0;
}

/** One model's contacts in the step in hand: the first `count` of `all`, by agent in the order of their ids. */
export class Contacts {
  readonly all: Contact[] = [];
  count = 0;
  private gap = 0;
  private readonly world: World;
  private readonly walls: NearWalls;
  private readonly here = new Vector();

  constructor(world: World) {
    this.world = world;
    this.walls = new NearWalls(world);
  }

  /** For a force that acts across a gap: has all within this many metres listed from now on. */
  within(gap: number): this {
    this.gap = Math.max(this.gap, gap);
    return this;
  }

  /** Lists all that may come within the gap during this step. */
  list(agents: AgentList): void {
    const { world, walls, here } = this;
    const { Position, Velocity, Body } = world.components;
    const { neighbours, dt } = world;
    let fastest = 0;
    for (const agent of query(world, [Velocity]))
      fastest = Math.max(fastest, math.hypot(Velocity.x[agent], Velocity.y[agent]));
    const widest = largestRadius(world) + fastest * dt;
    this.count = 0;
    for (const agent of agents) {
      const reach =
        Body.radius[agent] + this.gap + (math.hypot(Velocity.x[agent], Velocity.y[agent]) + SPEED_MARGIN) * dt;
      here.set(Position.x[agent], Position.y[agent]);
      for (let i = neighbours.find(agent, reach + widest) - 1; i >= 0; i--) {
        const other = neighbours.found[i];
        const theirs = Body.radius[other] + math.hypot(Velocity.x[other], Velocity.y[other]) * dt;
        if (math.hypot(Position.x[other] - here.x, Position.y[other] - here.y) < reach + theirs)
          this.add(agent, other, 0);
      }
      if (neighbours.wallGap[agent] >= reach) continue;
      for (let i = walls.find(here, reach) - 1; i >= 0; i--) this.add(agent, 0, walls.found[i]);
    }
  }

  measure(): void {
    const { world, here } = this;
    const { Position, Velocity, Body } = world.components;
    const { walls } = world.floor;
    for (let i = 0; i < this.count; i++) {
      const contact = this.all[i];
      const { agent, other } = contact;
      if (other !== 0) {
        contact.between(world, agent, other);
        continue;
      }
      walls.distanceTo(contact.wall, here.set(Position.x[agent], Position.y[agent]));
      contact.offset.set(here.x - walls.nearest.x, here.y - walls.nearest.y);
      contact.relative.set(-Velocity.x[agent], -Velocity.y[agent]);
      contact.reach = Body.radius[agent];
      contact.measure();
    }
  }

  /** The index after the last contact of the agent whose first is at `first`. */
  endOfAgent(first: number): number {
    let end = first + 1;
    while (end < this.count && this.all[end].agent === this.all[first].agent) end++;
    return end;
  }

  private add(agent: number, other: number, wall: number): void {
    this.all[this.count] ??= new Contact();
    const contact = this.all[this.count++];
    contact.agent = agent;
    contact.other = other;
    contact.wall = wall;
  }
}

/** Lists the contacts once a step, and measures them in each sub-step for the forces that follow. */
export const findContacts = defineSystem({
  name: "find-contacts",
  pass: "substep",
  setup: (world, { model }) => world.shared(Contacts, model),
  run(world, { agents, cache: contacts }) {
    if (world.substep === 0) contacts.list(agents);
    contacts.measure();
  },
});
