// Laboratory bottlenecks as scenes. In all of them people walk east, and the opening begins at x = 0.
import type { Point, Scene, Shape } from "crowdwright";
import { line, points, rect } from "../../scenes/shapes.ts";

export interface Bottleneck {
  experiment: string;
  /** The width of the opening, in metres. */
  width: number;
  /** The measured flow in people a second, between the crossings of 10 % and 90 % of the crowd. */
  flow: number;
  scene: Scene;
}

interface Layout {
  width: number;
  depth: number;
  /** The width of the room or corridor before the opening. */
  approach: number;
  people: number;
  /** The density of the block in which people start, per m². */
  density: number;
  /** The distance from the front of that block to the opening, in metres. */
  distance: number;
  /** The opening's front corners are cut off by this many metres. */
  bevel?: number;
}

/** The largest mean error and worst error allowed, as shares of the measured flow. */
export const BOUNDS = { average: 0.06, worst: 0.14 };

const RUN_OUT = 4;

export function bottleneckScene({ width, depth, approach, people, density, distance, bevel = 0 }: Layout): Scene {
  const back = -distance - people / density / approach;
  const [side, jamb, end] = [approach / 2, width / 2, depth + RUN_OUT];
  const beyond = Math.max(side, 2);
  const corner = bevel > 0 ? points(0, jamb + bevel, bevel, jamb) : points(0, jamb);
  const half = [...points(back - 1, side, 0, side), ...corner, ...points(depth, jamb, depth, beyond, end, beyond)];
  const floor: Shape = { polygon: [...half, ...half.map(([x, y]): Point => [x, -y]).reverse()] };
  return {
    version: 1,
    duration: 400,
    floor,
    targets: { out: { area: rect(end - 1, -beyond, end, beyond) } },
    crowds: [{ area: rect(back, -side, -distance, side), count: people, route: ["out"] }],
    measure: { lines: { opening: line(depth / 2, -jamb, depth / 2, jamb) } },
  };
}

function experiment(name: string, layout: Omit<Layout, "width" | "people">, runs: number[][]): Bottleneck[] {
  return runs.map(([width, people, flow]) => {
    return { experiment: name, width, flow, scene: bottleneckScene({ ...layout, width, people }) };
  });
}

/** Each run is its width, its number of people and the measured flow. docs/validation.md has the sources. */
export const BOTTLENECKS: readonly Bottleneck[] = [
  ...experiment("Gate", { depth: 1.1, approach: 5.6, density: 2.3, distance: 0.2, bevel: 0.15 }, [[0.5, 75, 1.185]]),
  ...experiment("Door", { depth: 0.4, approach: 4, density: 3, distance: 1 }, [
    [1, 80, 1.85],
    [1.2, 80, 2.15],
  ]),
  ...experiment("Passage", { depth: 2.8, approach: 4, density: 3.3, distance: 3 }, [
    [0.8, 60, 1.29],
    [0.9, 60, 1.67],
    [1, 60, 1.9],
    [1.1, 60, 2.12],
    [1.2, 60, 2.36],
  ]),
  ...experiment("Wide opening", { depth: 1.06, approach: 6.25, density: 3.3, distance: 0.2 }, [[3, 348, 7.16]]),
  ...experiment("Corridor exit", { depth: 0.3, approach: 1.8, density: 2, distance: 4 }, [
    [0.7, 148, 1.62],
    [1.2, 170, 2.33],
  ]),
];
