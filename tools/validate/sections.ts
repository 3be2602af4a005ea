// Each section of the validation page: its runs, its tables and figures, and the bounds that it misses.

import { readFileSync, writeFileSync } from "node:fs";
import { mean } from "d3-array";
import { series } from "../../scenes/shapes.ts";
import { plotSvg } from "../../src/studies/plot.ts";
import { type Estimate, estimate } from "../../src/studies/statistics.ts";
import { table } from "../shared/markdown.ts";
import type { PageParts } from "../shared/pages.ts";
import { PYTHON } from "../shared/python.ts";
import { BOTTLENECKS, BOUNDS } from "./bottlenecks.ts";
import { CORRIDORS, SPEED_BOUND, speedIn } from "./corridors.ts";
import { detourFlow, type Flow, jupedsimFlow, ourFlow } from "./flows.ts";
import { DENSITIES, RIMEA, speedCurve, weidmann } from "./rimea.ts";

export interface Section extends PageParts {
  /** The names of the bounds that were missed. */
  misses: string[];
}

export const SEEDS = series(10, 1);
const PEER_SEEDS = SEEDS.slice(0, 3);
/** The file of JuPedSim's last measured flows, which are used where JuPedSim is not installed. */
const RECORD = "tools/validate/jupedsim-flows.json";

export async function inTurn<Item, Result>(
  items: readonly Item[],
  run: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) results.push(await run(item));
  return results;
}

const exact = (value: number): Estimate => estimate([value]) as Estimate;
export const signed = (value: number, digits: number): string =>
  value
    .toFixed(digits)
    .replace(/^(?!-)/, "+")
    .replace("-", "−");
const flowsOf = <Result>(
  run: (scene: (typeof BOTTLENECKS)[number]["scene"], seed: number) => Promise<Result>,
  seeds: number[],
): Promise<Result[][]> => inTurn(BOTTLENECKS, ({ scene }) => inTurn(seeds, (seed) => run(scene, seed)));

async function jupedsimFlows(): Promise<{ version: string; flows: Flow[][] }> {
  if (!PYTHON) {
    console.log(`JuPedSim is not installed, so its column is the one in ${RECORD}.`);
    return JSON.parse(readFileSync(RECORD, "utf8"));
  }
  const runs = await flowsOf(jupedsimFlow, PEER_SEEDS);
  const flows = runs.map((row) => row.map(({ flow, locked }) => ({ flow: Number(flow.toFixed(4)), locked })));
  const record = { version: runs[0][0].version, flows };
  writeFileSync(RECORD, `${JSON.stringify(record)}\n`);
  return record;
}

export async function bottleneckSection(): Promise<Section> {
  const ours = await flowsOf(ourFlow, SEEDS);
  const jupedsim = await jupedsimFlows();
  const runs = {
    Crowdwright: ours,
    [`JuPedSim ${jupedsim.version}`]: jupedsim.flows,
    Detour: await flowsOf(detourFlow, PEER_SEEDS),
  };
  const columns = Object.entries(runs).map(([name, rows]) => {
    const values = rows.map((row) => estimate(row.map(({ flow }) => flow)) as Estimate);
    const errors = values.map((value, i) => value.mean / BOTTLENECKS[i].flow - 1);
    const cells = rows.map((row, i) => {
      const locks = row.filter(({ locked }) => locked).length;
      return `${values[i].mean.toFixed(2)} (${signed(100 * errors[i], 0)} %)${locks > 0 ? `, locks in ${locks} of ${row.length}` : ""}`;
    });
    return { name, values, cells, average: mean(errors, Math.abs) ?? 0, worst: Math.max(...errors.map(Math.abs)) };
  });
  const summary = (label: string, key: "average" | "worst"): string[] => [
    `**${label}**`,
    "",
    "",
    ...columns.map((column) => `**${(100 * column[key]).toFixed(0)} %**`),
  ];
  const rows = BOTTLENECKS.map(({ experiment, width, flow }, i) => [
    experiment,
    width.toFixed(1),
    flow.toFixed(2),
    ...columns.map(({ cells }) => cells[i]),
  ]);
  const perMetre = (values: Estimate[]): Estimate[] =>
    values.map(({ mean, margin, ...rest }, i) => ({
      ...rest,
      mean: mean / BOTTLENECKS[i].width,
      margin: margin && margin / BOTTLENECKS[i].width,
    }));
  const real = { name: "real", values: BOTTLENECKS.map(({ flow }) => exact(flow)) };
  return {
    tables: {
      bottlenecks: table(
        ["experiment", "width (m)", "real (1/s)", ...Object.keys(runs)],
        [...rows, summary("mean error", "average"), summary("worst error", "worst")],
      ),
    },
    figures: {
      bottlenecks: plotSvg({
        title: "Flow per metre of width (1/m/s)",
        xTitle: "width (m) of the Gate, Door, Passage, Wide opening and Corridor exit",
        xs: BOTTLENECKS.map(({ experiment, width }) => `${experiment[0]} ${width}`),
        series: [real, ...columns].map(({ name, values }) => ({ name, values: perMetre(values) })),
      }),
    },
    misses: [
      ...(columns[0].average > BOUNDS.average ? ["the mean error of the flows"] : []),
      ...(columns[0].worst > BOUNDS.worst ? ["the worst error of the flows"] : []),
    ],
  };
}

export async function corridorSection(): Promise<Section> {
  const runs = await inTurn(CORRIDORS, async (corridor) => {
    const ours = estimate(await inTurn(SEEDS, (seed) => speedIn(corridor, { seed }))) as Estimate;
    return { ...corridor, ours };
  });
  const figureOf = (experiment: string): [string, string] => {
    const some = runs.filter((run) => run.experiment === experiment);
    const svg = plotSvg({
      title: `${experiment}: speed (m/s)`,
      xTitle: some[0].flows === "single file" ? "people a metre" : "people per m²",
      xs: some.map(({ density }) => density),
      series: [
        { name: "real", values: some.map(({ speed }) => exact(speed)) },
        { name: "Crowdwright", values: some.map(({ ours }) => ours) },
      ],
    });
    return [experiment.toLowerCase().replace(" ", "-"), svg];
  };
  const rows = runs.map(({ experiment, density, speed, ours }) => [
    experiment,
    density.toFixed(2),
    speed.toFixed(2),
    ours.mean.toFixed(2),
    signed(ours.mean - speed, 2),
  ]);
  return {
    tables: { corridors: table(["experiment", "density", "real (m/s)", "Crowdwright", "difference"], rows) },
    figures: Object.fromEntries([...new Set(runs.map(({ experiment }) => experiment))].map(figureOf)),
    misses: runs
      .filter(({ speed, ours }) => !(Math.abs(ours.mean - speed) <= SPEED_BOUND))
      .map(({ experiment, density }) => `${experiment} at ${density}`),
  };
}

export async function rimeaSection(): Promise<Section> {
  const verdicts = await inTurn(RIMEA, async (test) => ({ ...test, ...(await test.run()) }));
  const rows = verdicts.map(({ number, setUp, mustHold, found, passes }) => [
    String(number),
    setUp,
    mustHold,
    found,
    passes ? "**passes**" : "**fails**",
  ]);
  const curves = { Weidmann: DENSITIES.map(weidmann), Crowdwright: await speedCurve() };
  return {
    tables: { rimea: table(["test", "set-up", "must hold", "found", "verdict"], rows) },
    figures: {
      weidmann: plotSvg({
        title: "RiMEA test 4: speed (m/s)",
        xTitle: "people per m²",
        xs: DENSITIES,
        series: Object.entries(curves).map(([name, speeds]) => ({ name, values: speeds.map(exact) })),
      }),
    },
    misses: verdicts.filter(({ passes }) => !passes).map(({ number }) => `RiMEA test ${number}`),
  };
}
