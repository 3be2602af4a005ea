import { defineSystem, GoalStatus, z } from "../../src/world/api.ts";
import { Crush } from "./components.ts";
import { stiffness } from "./params.ts";

const INJURED_COLOR = 0xd55e00;

/** One who is crushed too hard falls, and is an obstacle from then on. */
export const injure = defineSystem({
  name: "injure",
  pass: "resolve",
  requires: "find-contacts",
  // So that one who falls on its target lies there, and is not counted as arrived too.
  before: "arrive",
  components: [Crush],
  params: {
    stiffness,
    injuryLimit: z
      .number()
      .positive()
      .nullable()
      .default(20_000)
      .describe("In N per metre of circumference; null for no injuries. As published: 1600."),
    injuryTime: z
      .number()
      .min(0)
      .default(1)
      .describe("The crush is averaged over about this many seconds. As published: 0."),
  },
  state: () => ({ injured: 0, highestCrush: 0 }),
  formulas: {
    feelCrush(self, { stiffness, injuryTime }, _, { dt }) {
      let overlaps = 0;
      for (const { overlap } of self.contacts()) overlaps += overlap;
      const crush = (stiffness * overlaps) / (2 * Math.PI * self.Body.radius);
      self.Crush.value += (dt / Math.max(injuryTime, dt)) * (crush - self.Crush.value);
    },
  },
  run(world, { agents, params, state, formulas }) {
    const { Crush, Body, Goal } = world.components;
    formulas.feelCrush();
    for (const agent of agents) {
      if (Crush.value[agent] > state.highestCrush) state.highestCrush = Crush.value[agent];
      if (Goal.status[agent] !== GoalStatus.fallen && Crush.value[agent] > (params.injuryLimit ?? Infinity)) {
        Goal.status[agent] = GoalStatus.fallen;
        state.injured++;
      }
      Body.firm[agent] = Goal.status[agent] === GoalStatus.fallen ? 1 : 0;
    }
  },
  summarize: (_, { state }) => ({ ...state }),
  draw(world, { agents }, pen) {
    const { Position, Body, Goal } = world.components;
    for (const agent of agents) {
      if (Goal.status[agent] === GoalStatus.fallen)
        pen.circle(Position.x[agent], Position.y[agent], Body.radius[agent], INJURED_COLOR);
    }
  },
});
