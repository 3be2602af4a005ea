import "uplot/dist/uPlot.min.css";
import uPlot from "uplot";
import { cssColor, seriesColor } from "../../io/formats/colors.ts";
import type { Sample } from "../worker/protocol.ts";
import { byId } from "./dom.ts";

/** Flow is a mean over so many seconds. */
const FLOW_WINDOW = 5;
const HEIGHT = 150;
const AXIS = { stroke: "#9aa6b8", grid: { stroke: "#2a3241" }, ticks: { show: false }, font: "11px system-ui", gap: 2 };

type Points = [x: number, y: number | null][];

/** At the measuring lines if anybody has crossed one, and otherwise of the arrivals. */
function flowOf(samples: readonly Sample[], key: "crossings" | "arrivals"): Points {
  let first = 0;
  return samples.map((sample, i) => {
    while (first < i - 1 && samples[first].time < sample.time - FLOW_WINDOW) first++;
    return [sample.time, (sample[key] - samples[first][key]) / (sample.time - samples[first].time || 1)];
  });
}

function tableOf(points: Points): uPlot.AlignedData {
  const sorted = points.toSorted(([a], [b]) => a - b);
  return [sorted.map(([x]) => x), sorted.map(([, y]) => y)];
}

/** Arrivals, flow, and speed against density, with a series for each side. */
export class Plots {
  private readonly plots = new Map<string, uPlot>();

  show(sides: readonly Sample[][]): void {
    const key = sides.every((samples) => samples.at(-1)?.crossings) ? "crossings" : "arrivals";
    byId("flow-title").textContent =
      `Flow (1/s) ${key === "crossings" ? "at the measuring lines" : "of arrivals"}, against time (s)`;
    this.plot(
      "arrivals",
      sides.map((samples) => samples.map(({ time, arrivals }) => [time, arrivals])),
    );
    this.plot(
      "flow",
      sides.map((samples) => flowOf(samples, key)),
    );
    this.plot(
      "diagram",
      sides.map((samples) =>
        samples.flatMap(({ density, speed }): Points => (density === null ? [] : [[density, speed]])),
      ),
    );
  }

  private plot(name: string, sides: Points[]): void {
    const holder = byId(`${name}-plot`);
    const plot = this.plots.get(name) ?? new uPlot(optionsFor(name === "diagram"), [[], [], []], holder);
    this.plots.set(name, plot);
    if (plot.width !== holder.clientWidth) plot.setSize({ width: holder.clientWidth, height: HEIGHT });
    plot.setData(uPlot.join([sides[0], sides[1] ?? []].map(tableOf)));
  }
}

function optionsFor(isScatter: boolean): uPlot.Options {
  const fromZero = (_: uPlot, __: number, most: number): [number, number] => [0, Math.max(1, 1.05 * most || 1)];
  const series = [0, 1].map((side): uPlot.Series => {
    const color = cssColor(seriesColor(side));
    return {
      stroke: color,
      width: 1.5,
      spanGaps: true,
      points: { show: isScatter, size: 3, fill: color },
      ...(isScatter && { paths: () => null }),
    };
  });
  return {
    width: 0,
    height: HEIGHT,
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false, range: fromZero }, y: { range: fromZero } },
    axes: [
      { ...AXIS, size: 24 },
      { ...AXIS, size: 40 },
    ],
    series: [{}, ...series],
  };
}
