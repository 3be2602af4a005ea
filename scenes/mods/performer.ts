import { defineComponent, defineSystem, math, z } from "crowdwright";

const Watching = defineComponent("Watching", { until: "u32" });

/** The first agent performs. Some who come near stop in a ring round it, and then go on their way. */
export default defineSystem({
  name: "performer",
  pass: "decide",
  components: [Watching],
  params: {
    ring: z.number().positive().default(2.5).describe("The ring's radius, in metres."),
    appeal: z.number().min(0).default(0.3).describe("The chance a second that a passer-by stops."),
    show: z.number().positive().default(40).describe("Seconds that each watches."),
  },
  run(world, { params, random }) {
    const { Agent, Gait, Headway, Position, Steering, Watching } = world.components;
    const artist = world.entityOf(1);
    for (let i = artist === undefined ? -1 : world.neighbours.find(artist, params.ring + 4.5) - 1; i >= 0; i--) {
      const agent = world.neighbours.found[i];
      if (Watching.until[agent] === 0 && random.uniform(Agent.id[agent]) < params.appeal * world.dt) {
        Watching.until[agent] = world.step + world.stepsIn(params.show);
      }
      if (artist === undefined || world.step >= Watching.until[agent]) continue;
      const [x, y] = [Position.x[artist] - Position.x[agent], Position.y[artist] - Position.y[agent]];
      const distance = math.hypot(x, y) || 1;
      const inward = Math.abs(distance - params.ring) < 0.3 ? 0 : Math.sign(distance - params.ring);
      Steering.x[agent] = (inward * x) / distance;
      Steering.y[agent] = (inward * y) / distance;
      Steering.speed[agent] = Math.min(Gait.speed[agent], inward * (distance - params.ring));
      Headway.steps[agent] = 0;
    }
  },
});
