import { extent, nice, ticks } from "d3-array";
import { cssColor, SERIES_COLORS, seriesColor } from "../io/formats/colors.ts";
import { escaped, LETTER, pixels, svgFigure, svgText } from "../io/formats/markup.ts";
import { type Estimate, showEstimate } from "./statistics.ts";

/** In pixels. */
const WIDTH = 560;
const [LEFT, RIGHT, TOP, BOTTOM] = [64, WIDTH - 16, 32, 262];
const LEGEND_LINE = 16;
const TICKS = 6;
/** The dashes change when the colours start again. */
const DASHES = ["none", "6 3", "2 3"];

export interface Plot {
  title: string;
  xTitle: string;
  /** If all are numbers they lie on a scale, and each series is joined by a line. */
  xs: readonly (string | number)[];
  series: readonly { name: string; values: readonly (Estimate | undefined)[] }[];
}

type Scale = (value: number) => number;

/** Means as dots, with their intervals as whiskers. */
export function plotSvg({ title, xTitle, xs, series }: Plot): string {
  const known = series.flatMap(({ values }) => values).filter((value) => value !== undefined);
  const y = axisOver(
    known.flatMap(({ mean, margin = 0 }) => [mean - margin, mean + margin]),
    BOTTOM,
    TOP,
  );
  const numbers = xs.filter((x) => typeof x === "number");
  const x = numbers.length === xs.length ? axisOver(numbers, LEFT + 12, RIGHT - 12) : undefined;
  const band = (RIGHT - LEFT) / xs.length;
  const middleOf = (index: number): number => LEFT + (index + 0.5) * band;

  const parts = [
    `<g font-weight="600">${svgText(LEFT, 18, title)}</g>`,
    ...y.ticks.map(
      (tick) =>
        `<path d="M${LEFT} ${pixels(y.scale(tick))}H${RIGHT}" stroke="#e2e5ea"/>${svgText(LEFT - 8, y.scale(tick) + 4, tick, "end")}`,
    ),
    ...(x
      ? x.ticks.map((tick) => svgText(x.scale(tick), BOTTOM + 18, tick, "middle"))
      : xs.map((label, index) =>
          svgText(middleOf(index), BOTTOM + 18, label, "middle", Math.max(2, Math.floor(band / LETTER))),
        )),
    svgText((LEFT + RIGHT) / 2, BOTTOM + 38, xTitle, "middle"),
  ];
  const legendTop = BOTTOM + 58;
  for (const [index, { name, values }] of series.entries()) {
    // Side by side in a band, so that no series hides another.
    const shift = ((index + 0.5) / series.length - 0.5) * Math.min(0.7 * band, 14 * series.length);
    const points = values
      .flatMap((value, at) => (value ? [{ x: pixels(x ? x.scale(numbers[at]) : middleOf(at) + shift), value }] : []))
      .sort((a, b) => a.x - b.x);
    const color = cssColor(seriesColor(index));
    const dashes = `stroke-dasharray="${DASHES[Math.floor(index / SERIES_COLORS.length) % DASHES.length]}"`;
    const marks = points.map((point) => markOf(point.x, point.value, y.scale));
    if (x && points.length > 1)
      marks.push(
        `<path fill="none" ${dashes} d="M${points.map((point) => `${point.x} ${pixels(y.scale(point.value.mean))}`).join(" ")}"/>`,
      );
    if (series.length > 1) {
      marks.push(`<path stroke-width="3" ${dashes} d="M${LEFT} ${legendTop + index * LEGEND_LINE - 4}h20"/>`);
      parts.push(svgText(LEFT + 28, legendTop + index * LEGEND_LINE, name, "start", 72));
    }
    parts.push(`<g fill="${color}" stroke="${color}" stroke-width="1.5">${marks.join("")}</g>`);
  }
  const height = series.length > 1 ? legendTop + series.length * LEGEND_LINE : BOTTOM + 50;
  return svgFigure(`plot:${title}`, WIDTH, height, parts.join("\n"));
}

function markOf(x: number, value: Estimate, y: Scale): string {
  const { mean, margin = 0 } = value;
  const whisker = `<path d="M${x} ${pixels(y(mean - margin))}m-3 0h6m-3 0V${pixels(y(mean + margin))}m-3 0h6" fill="none"/>`;
  return `${whisker}<circle cx="${x}" cy="${pixels(y(mean))}" r="3"><title>${escaped(showEstimate(value))}</title></circle>`;
}

/** An axis with round ends that holds these values, from one pixel to another. */
function axisOver(values: readonly number[], from: number, to: number): { scale: Scale; ticks: number[] } {
  const [least = 0, most = 0] = extent(values);
  const room = most - least > 1e-9 * Math.abs(most) ? 0 : Math.abs(most) / 10 || 1;
  const [low, high] = nice(least - room, most + room, TICKS);
  return { scale: (value) => from + ((value - low) / (high - low)) * (to - from), ticks: ticks(low, high, TICKS) };
}
