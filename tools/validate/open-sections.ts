// The sections of the validation page on people in the open, and on where an exit is drawn.
import type { Point } from "crowdwright";
import { mean } from "d3-array";
import { table } from "../shared/markdown.ts";
import { CIRCLE_BOUND, CIRCLES, type Crossing, crossCircle } from "./circles.ts";
import { DOORWAY_BOUND, DOORWAYS, doorwayScene } from "./doorways.ts";
import { ourFlow } from "./flows.ts";
import { inTurn, SEEDS, type Section, signed } from "./sections.ts";

/** The side of one circle's picture, in pixels. */
const PANEL = 300;

function pathsSvg(runs: readonly (readonly Point[])[][]): string {
  const panels = runs.map((tracks, panel) => {
    const { people, radius } = CIRCLES[panel];
    const scale = PANEL / (2.4 * radius);
    const lines = tracks.map((track, person) => {
      const points = track.map(
        ([x, y]) => `${(PANEL * (panel + 0.5) + scale * x).toFixed(0)},${(20 + PANEL / 2 - scale * y).toFixed(0)}`,
      );
      return `<polyline points="${points.join(" ")}" stroke="hsl(${Math.round((360 * person) / people)} 60% 45%)"/>`;
    });
    return `<text x="${PANEL * (panel + 0.5)}" y="18" text-anchor="middle">${people} people, radius ${radius} m</text><g fill="none">${lines.join("")}</g>`;
  });
  const [width, height] = [PANEL * runs.length, PANEL + 20];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="sans-serif" font-size="13"><rect width="${width}" height="${height}" fill="white"/>${panels.join("")}</svg>\n`;
}

export async function circleSection(): Promise<Section> {
  const runs = await inTurn(CIRCLES, (circle) => inTurn(SEEDS, (seed) => crossCircle(circle, seed)));
  const results = CIRCLES.map((circle, i) => {
    const ours = (key: keyof Crossing): number => mean(runs[i], (run) => run[key]) ?? Number.NaN;
    const error = (key: keyof Crossing): number => ours(key) / circle.real[key] - 1;
    const beside = (key: keyof Crossing, digits: number): string[] => [
      circle.real[key].toFixed(digits),
      `${ours(key).toFixed(digits)} (${signed(100 * error(key), 0)} %)`,
    ];
    const detours = [circle.real.detour, ours("detour")].map((share) => `${(100 * share).toFixed(0)} %`);
    return {
      row: [String(circle.people), String(circle.radius), ...beside("time", 1), ...beside("gap", 2), ...detours],
      misses: (["time", "gap"] as const)
        .filter((key) => !(Math.abs(error(key)) <= CIRCLE_BOUND))
        .map((key) => `the ${key} of ${circle.people} on a circle of ${circle.radius} m`),
    };
  });
  const head = ["people", "radius (m)", "real time (s)", "ours", "real gap (m)", "ours", "real detour", "ours"];
  return {
    tables: {
      circles: table(
        head,
        results.map(({ row }) => row),
      ),
    },
    figures: { circles: pathsSvg(runs.map(([first]) => first.tracks)) },
    misses: results.flatMap(({ misses }) => misses),
  };
}

export async function doorwaySection(): Promise<Section> {
  const flowOf = async (width: number, beyond: number): Promise<number> =>
    mean(await inTurn(SEEDS, (seed) => ourFlow(doorwayScene(width, beyond), seed)), ({ flow }) => flow) ?? Number.NaN;
  const runs = await inTurn(DOORWAYS, async (width) => ({
    width,
    far: await flowOf(width, 3),
    near: await flowOf(width, 0),
  }));
  const rows = runs.map(({ width, far, near }) => [
    width.toFixed(1),
    far.toFixed(2),
    near.toFixed(2),
    `${signed(100 * (near / far - 1), 0)} %`,
  ]);
  return {
    tables: { doorways: table(["door (m)", "exit 3 m behind it (1/s)", "exit on its line (1/s)", "change"], rows) },
    figures: {},
    misses: runs
      .filter(({ far, near }) => !(Math.abs(near / far - 1) < DOORWAY_BOUND))
      .map(({ width }) => `the exit in a door of ${width} m`),
  };
}
