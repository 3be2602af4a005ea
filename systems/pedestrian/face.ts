import { Heading } from "../../components/heading.ts";
import { defineSystem, math } from "../../src/world/api.ts";
import { blendOf } from "./outlooks.ts";

/** The fastest turn in radians a second, which a right angle calls for, and the seconds that a turn takes to begin. */
const FASTEST = 4;
const LAG = 0.07;
/** Where it wants to go counts as this speed, in m/s, so one who shuffles aside or back does not turn round. */
const INTENT = 0.8;
/** Slower than this, in m/s, one who stands keeps its heading. */
const SHUFFLING = 0.5;

/** Turns each body smoothly toward where it goes. */
export const face = defineSystem({
  name: "face",
  pass: "resolve",
  components: [Heading],
  run(world, { agents }) {
    const { Heading, Steering, Velocity } = world.components;
    const blend = blendOf(world, LAG);
    const fastest = Math.min(FASTEST, 1 / world.dt);
    for (const agent of agents) {
      const intent = Math.min(INTENT, 2 * Steering.speed[agent]);
      const toX = Velocity.x[agent] + intent * Steering.x[agent];
      const toY = Velocity.y[agent] + intent * Steering.y[agent];
      const length = math.hypot(toX, toY);
      const x = Heading.x[agent];
      const y = Heading.y[agent];
      if (x === 0 && y === 0) {
        Heading.x[agent] = length > 0 ? toX / length : 1;
        Heading.y[agent] = length > 0 ? toY / length : 0;
        continue;
      }
      const left = x * toY - y * toX;
      const off = length < SHUFFLING ? 0 : x * toX + y * toY > 0 ? left / length : left < 0 ? -1 : 1;
      Heading.rate[agent] += blend * (fastest * off - Heading.rate[agent]);
      const turn = Heading.rate[agent] * world.dt;
      const scale = 1 / math.hypot(x - turn * y, y + turn * x);
      Heading.x[agent] = (x - turn * y) * scale;
      Heading.y[agent] = (y + turn * x) * scale;
    }
  },
});
