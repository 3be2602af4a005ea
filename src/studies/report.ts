import { groups } from "d3-array";
import { unknownName } from "../engine/suggest.ts";
import { escaped } from "../io/formats/markup.ts";
import { pictureSheet } from "./picture-sheet.ts";
import { plotSvg } from "./plot.ts";
import { columnsOf, type Results } from "./results.ts";
import { type Estimate, estimate, showEstimate } from "./statistics.ts";
import { describeVariant } from "./variants.ts";

/** Unless the study lists its plots. */
const MOST_PLOTS = 12;
const MOST_FAILURES_LISTED = 50;

/** The unit of a column, by how its name ends. */
const UNITS: readonly [RegExp, string][] = [
  [/(^|\.)(time|meanTimeToGoal|lastArrival)$/, "s"],
  [/^lines\..*\.flow$/, "1/s"],
  [/^areas\..*\.density$/, "1/m²"],
  [/^(areas|measures\.factions)\..*\.speed$/, "m/s"],
  [/^measures\.(groups\.meanGap|factions\..*\.(width|depth))$/, "m"],
  [/^measures\.highestCrush$/, "N/m"],
];

const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 1160px; margin: 2em auto; padding: 0 1em; }
svg { max-width: 100%; height: auto; vertical-align: top; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 0.25em 0.8em; border-bottom: 1px solid #e2e5ea; text-align: right; white-space: nowrap; }
.table { overflow-x: auto; margin: 1em 0; }
.warning { background: #fdf1dc; padding: 0.6em 1em; }
summary { cursor: pointer; }`;

function titleOf(column: string): string {
  const unit = UNITS.find(([pattern]) => pattern.test(column))?.[1];
  return unit ? `${column} (${unit})` : column;
}

/** By variant. */
export function estimatesOf({ outcomes }: Results, column: string): (Estimate | undefined)[] {
  return outcomes.map((runs) => estimate(runs.map(({ numbers }) => numbers.get(column))));
}

/** The study's choice, or else the two times and whatever else differs between runs, but for the detail. */
export function mainColumnsOf(results: Results): string[] {
  const columns = columnsOf(results);
  const { plots } = results.study.report;
  if (plots) return plots.filter((column) => columns.includes(column));
  const runs = results.outcomes.flat().filter(({ error }) => error === undefined);
  const valuesOf = (column: string): Set<unknown> => new Set(runs.map(({ numbers }) => numbers.get(column) ?? null));
  const times = ["meanTimeToGoal", "lastArrival"].filter((column) =>
    [...valuesOf(column)].some((value) => value !== null),
  );
  const detail = /^(time|steps|spawned|crowds\..*|measures\.press\.m(in.*|ax\.(time|id)))$/;
  const others = columns.filter(
    (column) => !detail.test(column) && !times.includes(column) && valuesOf(column).size > 1,
  );
  const measured = others.filter((column) => column.includes("."));
  return [...new Set([...times, ...measured, ...others])].slice(0, MOST_PLOTS);
}

/** What a reader should know before trusting the means. */
export function warningsOf(results: Results): string[] {
  const runs = results.outcomes.flat();
  const columns = columnsOf(results);
  const failed = runs.filter(({ error }) => error !== undefined).length;
  const held = runs.filter(({ numbers }) => numbers.get("stuck") || numbers.get("unreachable")).length;
  const unknown = (results.study.report.plots ?? []).filter(
    (column) => columns.length > 0 && !columns.includes(column),
  );
  return [
    ...(results.warnings ?? []),
    ...(failed > 0 ? [`${failed} of ${runs.length} runs failed, and are left out of the means.`] : []),
    ...(held > 0
      ? [
          `${held} of ${runs.length} runs ended with agents stuck or unreachable. The times count only those who arrived.`,
        ]
      : []),
    ...unknown.map((column) => `report.plots: ${unknownName("column", column, columns)}`),
  ];
}

/** report.html: one file with no script and nothing to fetch. */
export function reportHtml(results: Results, name: string): string {
  const { study, seeds, variants } = results;
  const main = mainColumnsOf(results);
  const title = escaped(study.name ?? name);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Crowdwright</title>
<style>${STYLE}</style>
<h1>${title}</h1>
<p>${escaped(study.description ?? "")}</p>
<p>${variants.length * seeds.length} runs, ${seeds.length} for each row. A figure is the mean over the seeds ± its 95 % confidence interval (Student's t). Each run is a row of runs.csv.</p>
${warningsOf(results)
  .map((warning) => `<p class="warning">${escaped(warning)}</p>`)
  .join("\n")}
${failuresOf(results)}
<h2>Means</h2>
${tableOf(results, main)}
<details><summary>Every column</summary>${tableOf(results, columnsOf(results))}</details>
<h2>Plots</h2>
${main.map((column) => plotOf(results, column)).join("\n")}
${picturesOf(results)}
</html>
`;
}

function failuresOf({ study, seeds, variants, outcomes }: Results): string {
  const items = variants.flatMap((variant, index) =>
    outcomes[index].flatMap(({ error }, run) =>
      error === undefined ? [] : [`${describeVariant(study, variant)} seed ${seeds[run]}: ${error}`],
    ),
  );
  return items.length === 0
    ? ""
    : `<ul>${items
        .slice(0, MOST_FAILURES_LISTED)
        .map((item) => `<li>${escaped(item)}</li>`)
        .join("")}</ul>`;
}

function tableOf(results: Results, columns: readonly string[]): string {
  const { study, seeds, variants } = results;
  const estimates = columns.map((column) => estimatesOf(results, column));
  const show = (value: Estimate | undefined): string =>
    showEstimate(value) + (value && value.count < seeds.length ? ` (${value.count} of ${seeds.length})` : "");
  const row = (tag: string, cells: readonly (string | number)[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${escaped(cell)}</${tag}>`).join("")}</tr>`;
  const rows = variants.map((variant, index) =>
    row("td", [...variant.map(({ label }) => label), ...estimates.map((values) => show(values[index]))]),
  );
  return `<div class="table"><table>${row("th", [...Object.keys(study.vary), ...columns.map(titleOf)])}\n${rows.join("\n")}</table></div>`;
}

/** The last varied key runs along the x axis, and each combination of the others is a series. */
function plotOf(results: Results, column: string): string {
  const { study, variants } = results;
  const keys = Object.keys(study.vary);
  const estimates = estimatesOf(results, column);
  const nameOf = (index: number): string =>
    keys
      .slice(0, -1)
      .map((key, at) => `${key} = ${variants[index][at].label}`)
      .join(", ");
  const series = groups(variants.keys(), nameOf);
  return plotSvg({
    title: titleOf(column),
    xTitle: keys.at(-1) ?? "",
    xs: series[0][1].map((index) => variants[index].at(-1)?.label ?? "all seeds"),
    series: series.map(([name, members]) => ({ name, values: members.map((index) => estimates[index]) })),
  });
}

/** A row for each variant if it has several pictures. */
function picturesOf({ study, seeds, variants, outcomes }: Results): string {
  const pictures = variants.flatMap((variant, index) =>
    outcomes[index][0].pictures.map((picture) => ({
      ...picture,
      caption: variant.map(({ label }) => label).join(", "),
    })),
  );
  if (pictures.length === 0) return "";
  const moments = study.report.pictures.length;
  const levels = new Set(variants.map((variant) => variant.at(-1))).size;
  const wanted = moments > 1 ? moments : levels;
  const shape = pictures[0].width / pictures[0].height;
  const most = shape > 2 ? 2 : shape > 1.3 ? 3 : 5;
  const columns = Math.max(2, Math.ceil(wanted / Math.ceil(wanted / most)));
  return `<h2>Pictures, with seed ${seeds[0]}</h2>\n${pictureSheet(pictures, columns)}`;
}
