import { Leader } from "../../components/leader.ts";
import { defineSystem, InputError, math, removeComponent, z } from "../../src/world/api.ts";
import { preysOn, sideOf } from "./sides.ts";

const chance = z.number().min(0).max(1).default(0);

/** Conflict: in each step in which a stronger enemy is within rc, an agent dies, goes over to it, or survives. */
export const fight = defineSystem({
  name: "fight",
  pass: "resolve",
  components: [Leader],
  params: {
    conflictRange: z.number().min(0).max(50).default(0.8).describe("rc for a conflict, between centres, in metres."),
    death: chance.describe("p1, the chance a step that the weaker dies."),
    conversion: chance.describe("p2, the chance a step that it joins the stronger."),
  },
  state: (world) => world.factions.map(() => ({ killed: 0, converted: 0 })),
  setup(world, { params: { death, conversion } }) {
    if (death + conversion > 1 + 1e-9) {
      throw new InputError(
        `params.factions: death and conversion add up to ${death + conversion}. Keep their sum to 1.`,
      );
    }
    return world.scratch("u16");
  },
  run(world, { agents, params, state: losses, random, cache }) {
    if (params.death + params.conversion === 0) return;
    const { Agent, Group, Leader, PreviousPosition: Place } = world.components;
    const { neighbours, factions } = world;
    const victors = cache.array.fill(0);
    for (const agent of agents) {
      const side = sideOf(world, agent);
      let nearest = Infinity;
      for (let i = side === 0 ? -1 : neighbours.find(agent, params.conflictRange) - 1; i >= 0; i--) {
        const other = neighbours.found[i];
        const enemy = sideOf(world, other);
        if (!preysOn(world, enemy, side)) continue;
        // Between equals the luck of the step decides.
        const isEven = factions[enemy].strength === factions[side].strength;
        if (isEven && random.uniform(Agent.id[agent], 1) > random.uniform(Agent.id[other], 1)) continue;
        const distance = math.hypot(Place.x[other] - Place.x[agent], Place.y[other] - Place.y[agent]);
        if (distance < nearest) victors[agent] = enemy;
        nearest = Math.min(nearest, distance);
      }
    }
    // All meetings are settled before anyone changes sides, so their order does not matter.
    for (const agent of agents) {
      const fate = victors[agent] === 0 ? 1 : random.uniform(Agent.id[agent]);
      if (fate < params.death) {
        losses[Group.faction[agent]].killed++;
        world.remove(Agent.id[agent]);
      } else if (victors[agent] !== 0 && fate < params.death + params.conversion) {
        losses[Group.faction[agent]].converted++;
        Group.faction[agent] = victors[agent];
        removeComponent(world, agent, Leader);
      }
    }
  },
  summarize: (world, { state }) => ({
    losses: Object.fromEntries(world.factions.map(({ name }, side) => [name, { ...state[side] }]).slice(1)),
  }),
});
