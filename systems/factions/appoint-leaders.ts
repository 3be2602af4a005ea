import { Leader } from "../../components/leader.ts";
import { type AgentList, addComponent, defineSystem, hasComponent, query, z } from "../../src/world/api.ts";
import { sideOf } from "./sides.ts";

/** The ring round a leader, in radii of its body. */
const RING = 2.5;

/** Picks a faction's leaders at random from its first members. One who is lost is not replaced. */
export const appointLeaders = defineSystem({
  name: "appoint-leaders",
  pass: "sense",
  components: [Leader],
  params: { leaderPull: z.number().min(0).max(1e6).default(900).describe("γ: a leader draws like this many members.") },
  state: (world) => ({ vacancies: world.factions.map(({ leaders }) => leaders) }),
  run(world, { agents, params, state: { vacancies }, random }) {
    const { Leader } = world.components;
    const candidatesFor = (side: number): AgentList =>
      agents.filter((agent) => sideOf(world, agent) === side && !hasComponent(world, agent, Leader));
    for (let side = 1; side < vacancies.length; side++) {
      for (; vacancies[side] > 0; vacancies[side]--) {
        const candidates = candidatesFor(side);
        if (candidates.length === 0) break;
        const chosen = candidates[Math.floor(random.uniform(side, vacancies[side]) * candidates.length)];
        addComponent(world, chosen, Leader);
        Leader.pull[chosen] = params.leaderPull;
      }
    }
  },
  draw(world, _, pen) {
    const { Leader, Position, Body } = world.components;
    for (const agent of query(world, [Leader]))
      pen.circle(Position.x[agent], Position.y[agent], RING * Body.radius[agent]);
  },
});
