import type { Counts, Simulation, Summary } from "../index.ts";
import { printable, table } from "./table.ts";

const COUNTS = ["spawned", "arrived", "removed", "active", "waiting", "unreachable", "stuck"] as const;
const LONGEST_LIST = 12;

const figure = (value: number | null, digits: number): string => value?.toFixed(digits) ?? "-";

/** The summary for people to read. */
export function describeRun(sim: Simulation, summary: Summary, name: string): string {
  const { model, seed } = sim.scene;
  const left = summary.active + summary.waiting;
  const outcome = left === 0 ? "everyone has left" : `${left} ${left === 1 ? "has" : "have"} not left`;
  const sections = [
    `${printable(sim.scene.name ?? name)}: ${outcome} after ${summary.time.toFixed(2)} s (${model}, seed ${seed})`,
    describeCrowds(summary),
    section(["line", "crossings", "flow (1/s)"], summary.lines, (line) => [line.crossings, figure(line.flow, 2)]),
    section(["area", "density (1/m²)", "speed (m/s)"], summary.areas, (area) => [
      figure(area.density, 2),
      figure(area.speed, 2),
    ]),
    Object.keys(summary.measures).length > 0 ? table(measureRows("", summary.measures, 2)) : "",
    `  ${summary.steps} steps at ${summary.stepMs.toFixed(3)} ms each, hash ${summary.hash}`,
  ];
  return sections.filter((text) => text !== "").join("\n\n");
}

export function describeTimings(sim: Simulation): string {
  const rows = sim.timings().map(({ name, pass, stepMs }) => [`${pass}: ${name}`, stepMs.toFixed(4)]);
  return table([["system", "ms a step"], ...rows], true);
}

function describeCrowds(summary: Summary): string {
  const shown = COUNTS.filter((key) => key === "spawned" || key === "arrived" || summary[key] > 0);
  const row = (name: string, counts: Counts): (string | number)[] => [
    name,
    ...shown.map((key) => counts[key]),
    figure(counts.meanTimeToGoal, 2),
    figure(counts.lastArrival, 2),
  ];
  const rows = Object.entries(summary.crowds).map(([name, counts]) => row(name, counts));
  if (rows.length !== 1) rows.push(row("all", summary));
  return table([["crowd", ...shown, "mean time to goal (s)", "last arrival (s)"], ...rows], true);
}

function section<Entry>(
  header: string[],
  entries: Record<string, Entry>,
  cells: (entry: Entry) => (string | number)[],
): string {
  const rows = Object.entries(entries).map(([name, entry]) => [name, ...cells(entry)]);
  return rows.length > 0 ? table([header, ...rows], true) : "";
}

/** Whatever a model or mod measured: a row for each key, down to `depth`. */
function measureRows(name: string, value: unknown, depth: number): string[][] {
  if (depth === 0 || typeof value !== "object" || value === null || Array.isArray(value))
    return [[name, inline(value)]];
  return Object.entries(value).flatMap(([key, inner]) => measureRows(`${name} ${key}`.trim(), inner, depth - 1));
}

function inline(value: unknown): string {
  if (typeof value === "number") return String(Math.round(value * 1000) / 1000);
  if (Array.isArray(value) && value.flat().length > LONGEST_LIST) return `${value.length} entries, which --json prints`;
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (typeof value !== "object" || value === null) return String(value ?? "-");
  return Object.entries(value)
    .map(([key, inner]) => `${key} ${inline(inner)}`)
    .join(", ");
}
