import { defineSystem, Vector } from "../../src/world/api.ts";

/** Raises `enter` and `leave` when an agent's centre crosses the edge of a zone. */
export const watchZones = defineSystem({
  name: "watch-zones",
  pass: "measure",
  // Per zone, the ids of those inside, ascending.
  state: (world): number[][] => world.zones.map(() => []),
  setup: () => ({ here: new Vector(), spare: [] as number[] }),
  run(world, { agents, state, cache }) {
    const { Agent, Position } = world.components;
    for (let index = 0; index < state.length; index++) {
      const { name, area } = world.zones[index];
      const before = state[index];
      const now = cache.spare;
      let [next, count] = [0, 0];
      for (const agent of agents) {
        const id = Agent.id[agent];
        while (next < before.length && before[next] < id) next++;
        const isInside = area.contains(cache.here.set(Position.x[agent], Position.y[agent]));
        if (isInside) now[count++] = id;
        if (isInside !== (before[next] === id)) world.announce(isInside ? "enter" : "leave", agent, { zone: name });
      }
      now.length = count;
      state[index] = now;
      cache.spare = before;
    }
  },
});
