import { defineComponent, defineSystem, z } from "crowdwright";

const Alarmed = defineComponent("Alarmed", { is: "u8" });

/** The first agent is a threat. Whoever sees it close by runs from it, and so do those who see them run. */
export default defineSystem({
  name: "threat",
  pass: "resolve",
  components: [Alarmed],
  params: {
    noticed: z.number().positive().default(4).describe("Within this many metres it is seen."),
    safe: z.number().positive().default(12).describe("At this many metres people feel safe."),
  },
  run(world, { agents, params }) {
    const { Agent, Alarmed, Gait } = world.components;
    const threat = world.entityOf(1);
    if (threat === undefined) return;
    const witnesses = agents.filter((agent) => agent === threat || Alarmed.is[agent]);
    for (const witness of witnesses) {
      const count: number = world.neighbours.find(witness, witness === threat ? params.noticed : 1);
      for (const agent of world.neighbours.found.subarray(0, count)) {
        if (agent === threat || Alarmed.is[agent]) continue;
        Alarmed.is[agent] = 1;
        Gait.speed[agent] *= 2;
        world.setGoal(Agent.id[agent], { flee: 1, distance: params.safe });
      }
    }
  },
  draw(world, { params }, pen) {
    const threat = world.entityOf(1);
    const { x, y } = world.components.Position;
    if (threat !== undefined) pen.circle(x[threat], y[threat], params.noticed, 0xff5555);
  },
});
