import { readFileSync } from "node:fs";
import { join } from "node:path";
import { csvParse } from "d3-dsv";
import { type Estimate, estimate } from "../../src/studies/statistics.ts";

export const FOLDER = "reproduced";

/** Selects runs by the values of the study's varied keys, in the order of its `vary`. */
type Levels = readonly (string | number)[];

/** One column's values for the selected runs, in the order of their seeds. */
export type Sample = readonly number[];

/** Reads the runs and the report that a built-in study wrote. */
export class Outcome {
  private readonly name: string;
  private readonly rows: ReturnType<typeof csvParse<string>>;

  constructor(name: string) {
    this.name = name;
    this.rows = csvParse(readFileSync(join(FOLDER, name, "runs.csv"), "utf8"));
  }

  /** The values that a varied key took. */
  levels(key: string): string[] {
    return [...new Set(this.rows.map((row) => row[key]))];
  }

  sample(column: string, ...levels: Levels): Sample {
    const { rows } = this;
    const cells = rows
      .filter((row) => levels.every((level, at) => row[rows.columns[at]] === String(level)))
      .map((row) => row[column]);
    if (cells.length === 0 || cells.some((cell) => !cell))
      throw new Error(`study ${this.name} lacks ${column} for ${levels.join(", ")}.`);
    return cells.map(Number);
  }

  /** The SVG of a figure in the report. `name` is "pictures", or the column that is plotted. */
  figure(name: string): string {
    const figures = readFileSync(join(FOLDER, this.name, "report.html"), "utf8").match(/<svg.*?<\/svg>/gs) ?? [];
    const figure = figures.find((svg) => /id="(?:plot:)?([^" ]+)/.exec(svg)?.[1] === name);
    if (!figure) throw new Error(`study ${this.name} has no figure ${name}.`);
    return figure;
  }
}

export function meanOf(sample: Sample): Estimate {
  return estimate(sample) as Estimate;
}

/** By how many per cent the first sample is above the second, compared seed by seed. */
export function percentAbove(first: Sample, second: Sample): Estimate {
  const { mean } = meanOf(second);
  return meanOf(first.map((value, seed) => (100 * (value - second[seed])) / mean));
}

/** Whether the whole 95 % interval lies above zero. */
export const isAbove = ({ mean, margin = 0 }: Estimate): boolean => mean - margin > 0;
/** Whether the whole 95 % interval lies below zero. */
export const isBelow = ({ mean, margin = 0 }: Estimate): boolean => mean + margin < 0;

/** A result counts as reproduced if it is within this share of the paper's. */
const TOLERANCE = 0.1;

export function agrees(sample: Sample, figure: number): boolean {
  return Math.abs(meanOf(sample).mean / figure - 1) <= TOLERANCE;
}
