import { type AgentList, defineSystem, math, type World, z } from "../../src/world/api.ts";
import { endOfGroup } from "../shared/companions.ts";

/** Measures how well groups hold together. A group's gap is the longest link that is needed to connect its members. */
export const measureGroups = defineSystem({
  name: "measure-groups",
  pass: "measure",
  params: {
    splitGap: z
      .number()
      .positive()
      .default(1.5)
      .describe("A group has split once its gap is wider, between centres, in metres."),
  },
  // `split` holds ids. Ids ascend, so a group is new if its id is above `newest`.
  state: () => ({ count: 0, newest: 0, samples: 0, gaps: 0, split: [] as number[] }),
  setup: (_, { state }) => ({ hasSplit: new Set(state.split), distances: [] as number[] }),
  run(world, { agents, params, state, cache: { hasSplit, distances } }) {
    const { Group } = world.components;
    for (let first = 0, end = 0; first < agents.length; first = end) {
      end = endOfGroup(world, agents, first);
      if (end - first < 2) continue;
      const id = Group.id[agents[first]];
      const gap = gapOf(world, agents, first, end, distances);
      if (id > state.newest) state.count++;
      state.newest = Math.max(state.newest, id);
      state.samples++;
      state.gaps += gap;
      if (gap <= params.splitGap || hasSplit.has(id)) continue;
      hasSplit.add(id);
      state.split.push(id);
    }
  },
  summarize: (_, { state: { count, samples, gaps, split } }) => ({
    groups: {
      count,
      splitShare: count > 0 ? split.length / count : null,
      meanGap: samples > 0 ? gaps / samples : null,
    },
  }),
});

/** The longest edge of the members' minimum spanning tree, by Prim's method. A member in the tree has distance −1. */
function gapOf(world: World, agents: AgentList, first: number, end: number, distances: number[]): number {
  const { x, y } = world.components.Position;
  const size = end - first;
  for (let i = 0; i < size; i++) distances[i] = Infinity;
  let gap = 0;
  for (let joined = 1, latest = 0; joined < size; joined++) {
    const from = agents[first + latest];
    distances[latest] = -1;
    latest = -1;
    for (let i = 0; i < size; i++) {
      if (distances[i] < 0) continue;
      distances[i] = Math.min(distances[i], math.hypot(x[agents[first + i]] - x[from], y[agents[first + i]] - y[from]));
      if (latest < 0 || distances[i] < distances[latest]) latest = i;
    }
    gap = Math.max(gap, distances[latest]);
  }
  return gap;
}
