import { defineComponent, defineSystem, z } from "crowdwright";

const Infected = defineComponent("Infected", { since: "u32" });

/** The first agent is infected, and passes it on to those who come near. */
export default defineSystem({
  name: "contagion",
  pass: "resolve",
  components: [Infected],
  params: { rate: z.number().min(0).default(0.5).describe("The chance a second of catching it from one within 1 m.") },
  state: () => ({ infected: 0 }),
  run(world, { agents, params, state, random }) {
    const { Agent, Infected } = world.components;
    for (const agent of agents) {
      if (Infected.since[agent] > 0) continue;
      let carriers = 0;
      for (let i = world.neighbours.find(agent, 1) - 1; i >= 0; i--) {
        const since = Infected.since[world.neighbours.found[i]];
        if (since > 0 && since < world.step) carriers++;
      }
      if (state.infected > 0 && random.uniform(Agent.id[agent]) > carriers * params.rate * world.dt) continue;
      Infected.since[agent] = world.step;
      state.infected++;
    }
  },
  summarize: (_, { state }) => ({ infected: state.infected }),
  draw(world, { agents }, pen) {
    const { Infected, Position } = world.components;
    for (const agent of agents) {
      if (Infected.since[agent] > 0) pen.circle(Position.x[agent], Position.y[agent], 0.3, 0xff5555);
    }
  },
});
