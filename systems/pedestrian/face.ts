import { Heading } from "../../components/heading.ts";
import { defineSystem } from "../../src/world/api.ts";
import { unlessFaded } from "./fade.ts";

const CONSTANTS = {
  /** The fastest turn in radians a second, which a right angle calls for, and the seconds that a turn takes to begin. */
  FASTEST_TURN: 4,
  LAG: 0.07,
  /** Where it wants to go counts as this speed, in m/s, so one who shuffles aside or back does not turn round. */
  INTENT: 0.8,
  /** Slower than this, in m/s, one who stands keeps its heading. */
  SHUFFLING: 0.5,
};

/** Turns each body smoothly toward where it goes. */
export const face = defineSystem({
  name: "face",
  pass: "resolve",
  components: [Heading],
  uses: { ...CONSTANTS, unlessFaded },
  each({ Heading, Steering, Velocity }, { FASTEST_TURN, LAG, INTENT, SHUFFLING, unlessFaded }, math, { dt }) {
    const intent = Math.min(INTENT, 2 * Steering.speed);
    const [toX, toY] = [Velocity.x + intent * Steering.x, Velocity.y + intent * Steering.y];
    const length = math.hypot(toX, toY);
    // A newcomer faces where it goes at once, or else along the x axis.
    let [x, y] = [unlessFaded(length) ? toX : 1, toY];
    if (Heading.x !== 0 || Heading.y !== 0) {
      const left = Heading.x * toY - Heading.y * toX;
      const off = Heading.x * toX + Heading.y * toY > 0 ? left / length : left < 0 ? -1 : 1;
      const wanted = length >= SHUFFLING ? Math.min(FASTEST_TURN, 1 / dt) * off : 0;
      Heading.rate = unlessFaded(Heading.rate + Math.min(1, dt / LAG) * (wanted - Heading.rate));
      [x, y] = [Heading.x - Heading.rate * dt * Heading.y, Heading.y + Heading.rate * dt * Heading.x];
    }
    const scale = 1 / math.hypot(x, y);
    [Heading.x, Heading.y] = [x * scale, y * scale];
  },
});
