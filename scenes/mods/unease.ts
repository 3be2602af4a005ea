import { defineComponent, defineSystem, z } from "crowdwright";

const Unease = defineComponent("Unease", { level: "f32" });

export default defineSystem({
  name: "unease",
  pass: "decide",
  after: "find-way",
  components: [Unease],
  params: { range: z.number().positive().default(0.8).describe("Who is nearer than this, in metres, is too near.") },
  state: () => ({ worst: 0 }),
  run(world, { agents, params, state }) {
    const { Unease, Steering } = world.components;
    for (const agent of agents) {
      const tooNear = world.neighbours.find(agent, params.range);
      Unease.level[agent] += (tooNear - Unease.level[agent]) * world.dt;
      Steering.speed[agent] /= 1 + 0.2 * Unease.level[agent];
      state.worst = Math.max(state.worst, Unease.level[agent]);
    }
  },
  summarize: (_, { state }) => ({ worstUnease: state.worst }),
  draw(world, { agents }, pen) {
    const { Unease, Position } = world.components;
    for (const agent of agents) {
      if (Unease.level[agent] > 2) pen.circle(Position.x[agent], Position.y[agent], 0.3, 0xff5555);
    }
  },
});
