import { type AgentList, defineSystem, Vector, type World } from "../../src/world/api.ts";
import { sideOf } from "./sides.ts";

/** By faction: how many stand for it, and their centre of gravity. */
export class Centres {
  readonly sizes: Uint32Array;
  readonly points: Vector[];

  constructor({ factions }: World) {
    this.sizes = new Uint32Array(factions.length);
    this.points = factions.map(() => new Vector());
  }

  update(world: World, agents: AgentList): this {
    const { sizes, points } = this;
    const { Position } = world.components;
    sizes.fill(0);
    for (const point of points) point.set(0, 0);
    for (const agent of agents) {
      const side = sideOf(world, agent);
      if (side === 0) continue;
      sizes[side]++;
      points[side].x += (Position.x[agent] - points[side].x) / sizes[side];
      points[side].y += (Position.y[agent] - points[side].y) / sizes[side];
    }
    return this;
  }
}

export const findCentres = defineSystem({
  name: "find-centres",
  pass: "sense",
  setup: (world) => world.shared(Centres),
  run(world, { agents, cache: centres }) {
    centres.update(world, agents);
  },
});
