// Measures speed against density. A long corridor is filled evenly, and its middle is measured before any disturbance
// from its ends arrives.
import type { Scene } from "crowdwright";
import { grid, rect, series } from "../../scenes/shapes.ts";
import { open } from "./open.ts";

export interface Corridor {
  experiment: string;
  /** The width of the corridor, in metres. */
  width: number;
  /** People per m², or people per metre in single file. */
  density: number;
  /** The speed that the experiment measured, in m/s. */
  speed: number;
  flows: "one way" | "both ways" | "single file";
}

/** The largest difference allowed from the measured speed, in m/s. */
export const SPEED_BOUND = 0.15;

/** The seconds for which the crowd settles, and for which it is then measured. */
const [SETTLING, WATCHING] = [20, 10];
/** The length of corridor that is measured, in metres. */
const WINDOW = 20;
/**
 * The fastest that a disturbance travels from either end, in m/s: the last walker, or the crowd's thinning from the
 * front.
 */
const FASTEST_NEWS = 1.6;

const experiment = (name: string, width: number, flows: Corridor["flows"], runs: number[][]): Corridor[] =>
  runs.map(([density, speed]) => ({ experiment: name, width, flows, density, speed }));

export const CORRIDORS: readonly Corridor[] = [
  ...experiment("One-way corridor", 1.8, "one way", [
    [0.52, 1.35],
    [1.12, 1.21],
    [1.53, 1],
    [1.65, 0.98],
    [2.01, 0.68],
    [2.39, 0.43],
    [2.92, 0.34],
  ]),
  ...experiment("Two-way corridor", 3.6, "both ways", [
    [0.87, 1.25],
    [1.49, 0.86],
    [2.08, 0.6],
    [2.47, 0.53],
  ]),
  ...experiment("Single file", 0.5, "single file", [
    [1.19, 0.48],
    [1.6, 0.36],
    [1.99, 0.14],
  ]),
];

/** The mean speed toward the goal of the agents in the measured stretch, in m/s. */
export async function speedIn(
  { width, density, flows }: Pick<Corridor, "width" | "density" | "flows">,
  changes: Partial<Scene> = {},
): Promise<number> {
  const reach = Math.min(FASTEST_NEWS, 2 / density) * (SETTLING + WATCHING) + WINDOW / 2;
  const area = rect(-reach, 0, reach, width);
  const count = Math.round(2 * reach * density * (flows === "single file" ? 1 : width));
  const crowds: Record<Corridor["flows"], Scene["crowds"]> = {
    "one way": [{ area, count, route: ["east"] }],
    "both ways": ["east", "west"].map((end) => ({ area, count: count >> 1, route: [end] })),
    "single file": [{ positions: grid(series(count, -reach, 1 / density), [width / 2]), route: ["east"] }],
  };
  const sim = await open({
    version: 1,
    floor: rect(-reach - 2, 0, reach + 2, width),
    targets: {
      east: { area: rect(reach + 1, 0, reach + 2, width) },
      west: { area: rect(-reach - 2, 0, -reach - 1, width) },
    },
    crowds: crowds[flows],
    ...changes,
  });
  sim.step(sim.world.stepsIn(SETTLING));
  let [sum, samples] = [0, 0];
  for (; sim.time < SETTLING + WATCHING; sim.step(2)) {
    const { count, x, vx, crowd } = sim.frame();
    for (let i = 0; i < count; i++) {
      if (Math.abs(x[i]) > WINDOW / 2) continue;
      sum += crowd[i] === 0 ? vx[i] : -vx[i];
      samples++;
    }
  }
  sim.dispose();
  return sum / samples;
}
