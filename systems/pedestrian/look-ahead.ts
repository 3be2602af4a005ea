import { Priority } from "../../components/priority.ts";
import { defineSystem, GoalStatus, z } from "../../src/world/api.ts";
import { Foresight } from "./components.ts";
import { CHANNELS, Forecast, MOMENTS } from "./forecast.ts";

/** Seconds between two forecasts. */
const INTERVAL = 0.4;

const CONSTANTS = {
  /** The turns that it weighs, as tangents to the left. */
  TURNS: [0, -0.25, 0.25, -0.55, 0.55, -1, 1],
  /** It looks ahead in full this many metres from the nearest wall, and not at all within those. */
  OPEN: 2.8,
  CONFINED: 1.8,
  /** A turn to the left costs this many times as much as one to the right. */
  LEFT: 1.5,
  /** The cost of changing its turn, against that of the turn itself. */
  STEADINESS: 0.3,
  /** People's `wariness` is spread evenly, by this share to either side. */
  VARIETY: 0.9,
};

/**
 * People in the open turn aside early from where a crowd will cross their path. Each picks the turn with the least
 * sum of its detour and of the crossing traffic that the forecast has along it.
 */
export const lookAhead = defineSystem({
  name: "look-ahead",
  pass: "force",
  components: [Foresight, Priority],
  params: {
    wariness: z
      .number()
      .min(0)
      .max(100)
      .default(5)
      .describe("How much people in the open mind a crowd ahead that crosses their path."),
  },
  setup: (world) => new Forecast(world),
  uses: { ...CONSTANTS, CHANNELS, MOMENTS, GoalStatus },
  inputs: (_, { cache }) => ({ cells: cache.cells, grid: cache.grid }),
  formulas: {
    isInOpen(self, { CONFINED, GoalStatus }) {
      const isInOpen = self.wallGap > CONFINED && self.Goal.status === GoalStatus.walking && self.Steering.speed > 0;
      if (!isInOpen) self.Foresight.turn = 0;
      return isInOpen;
    },
    pickTurn(self, params, math) {
      const { Agent, Foresight, Goal, Position, Steering: wish } = self;
      const cells = params.cells.array;
      const { grid, CHANNELS, OPEN, CONFINED } = params;
      if (self.wallGap <= CONFINED || Goal.status !== params.GoalStatus.walking || wish.speed === 0) return;
      const [left, bottom, perMetre, columns, rows] = [grid[0], grid[1], grid[2], grid[3], grid[4]];
      const toAim = math.hypot(Goal.aimX - Position.x, Goal.aimY - Position.y);
      const temper = 1 + params.VARIETY * ((((Agent.id % 89) * 55) % 89) / 44 - 1);
      // One with a priority expects to be given way to.
      const care = (self.Priority?.value ?? 0) > 0 ? 0 : params.wariness * temper;
      const wariness = care * Math.min(1, (self.wallGap - CONFINED) / (OPEN - CONFINED));
      let best = { turn: 0, cost: Infinity };
      for (const turn of params.TURNS) {
        const length = math.hypot(1, turn);
        const [x, y] = [(wish.x - turn * wish.y) / length, (wish.y + turn * wish.x) / length];
        let traffic = 0;
        for (const [layer, seconds] of params.MOMENTS.map((seconds, layer) => [layer, seconds])) {
          const metres = seconds * wish.speed;
          const column = math.clamp(Math.round((Position.x + metres * x - left) * perMetre), 0, columns - 1);
          const row = math.clamp(Math.round((Position.y + metres * y - bottom) * perMetre), 0, rows - 1);
          const cell = CHANNELS * (column + columns * (row + rows * layer));
          // Those who go its way are no hindrance, and nor is what lies beyond its aim.
          if (metres < toAim) traffic += cells[cell] - cells[cell + 1] * wish.x - cells[cell + 2] * wish.y;
        }
        const detour =
          (length - 1) * (turn > 0 ? params.LEFT : 1) +
          params.STEADINESS * (turn - Foresight.turn) * (turn - Foresight.turn);
        if (detour + wariness * traffic < best.cost) best = { turn, cost: detour + wariness * traffic };
      }
      Foresight.turn = best.turn;
    },
  },
  run(world, { params, cache: forecast, formulas }) {
    if (params.wariness === 0 || world.step % world.stepsIn(INTERVAL) !== 0 || formulas.isInOpen().length === 0) return;
    forecast.update();
    formulas.pickTurn();
  },
});
