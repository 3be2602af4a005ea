import { defineSystem, InputError, math, type World, z } from "../../src/world/api.ts";
import { Press } from "./components.ts";

const MOST_CELLS = 250_000;
/** From faint to strong. The last stands for this mean press and more. */
const COLORS = [0xfee8b0, 0xfdc86b, 0xf99b3d, 0xe9662a, 0xc3361c, 0x8c1210];
const STRONGEST = 1.5;

const columnsOf = (world: World, cell: number): number => Math.ceil(world.floor.outline.bounds.right / cell);

/** Where the press occurs: its mean over all who have stood in each cell of a grid. */
export const mapPress = defineSystem({
  name: "map-press",
  pass: "measure",
  components: [Press],
  params: {
    pressCell: z
      .number()
      .min(0.05)
      .nullable()
      .default(null)
      .describe("The side of a press map's cell, in metres; null for no map."),
  },
  state(world, { pressCell }) {
    if (pressCell === null) return null;
    const cells = columnsOf(world, pressCell) * Math.ceil(world.floor.outline.bounds.top / pressCell);
    if (cells > MOST_CELLS) {
      throw new InputError(
        `params.helbing-simple.pressCell: the map would have ${cells} cells, and the limit is ${MOST_CELLS}. Make them larger.`,
      );
    }
    return { sums: new Array<number>(cells).fill(0), samples: new Array<number>(cells).fill(0) };
  },
  run(world, { agents, params: { pressCell }, state }) {
    if (!state || pressCell === null) return;
    const { PreviousPosition, Press } = world.components;
    const columns = columnsOf(world, pressCell);
    for (const agent of agents) {
      const cell =
        Math.floor(PreviousPosition.y[agent] / pressCell) * columns + Math.floor(PreviousPosition.x[agent] / pressCell);
      state.sums[cell] += Press.value[agent];
      state.samples[cell]++;
    }
  },
  summarize(world, { params: { pressCell }, state }) {
    if (!state || pressCell === null) return {};
    const columns = columnsOf(world, pressCell);
    const means = state.sums.map((sum, cell) => (state.samples[cell] > 0 ? sum / state.samples[cell] : null));
    const rows = Array.from({ length: means.length / columns }, (_, row) =>
      means.slice(row * columns, (row + 1) * columns),
    );
    return { pressMap: { corner: world.origin.toScene([0, 0]), cell: pressCell, rows } };
  },
  draw(world, { params: { pressCell }, state }, pen) {
    if (!state || pressCell === null) return;
    const columns = columnsOf(world, pressCell);
    for (const [cell, sum] of state.sums.entries()) {
      const shade = Math.round((COLORS.length * sum) / state.samples[cell] / STRONGEST);
      if (shade >= 1)
        pen.square(
          (cell % columns) * pressCell,
          Math.floor(cell / columns) * pressCell,
          pressCell,
          COLORS[math.clamp(shade, 1, COLORS.length) - 1],
        );
    }
  },
});
