import { type Estimate, showEstimate } from "../../src/studies/statistics.ts";
import { meanOf, type Outcome, type Sample } from "./outcome.ts";

export interface Claim {
  claim: string;
  paper: string;
  ours: string;
  holds: boolean;
  /** Shown if it does not hold, and then required. */
  why?: string;
}

/** Markdown tables by the name of their place in the page, and SVG by the name of its file. */
interface Parts {
  tables: Record<string, string>;
  figures: Record<string, string>;
}

/** The measured parts of one model's page. */
export interface Page {
  model: string;
  studies: readonly string[];
  make(outcomeOf: (study: string) => Outcome): Parts | Promise<Parts>;
}

export const shown = (sample: Sample, unit = ""): string => `${showEstimate(meanOf(sample))} ${unit}`.trim();

export const shownPercent = (change: Estimate): string =>
  `${change.mean > 0 ? "+" : ""}${showEstimate(change).replace("-", "−")} %`;

export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
  return [line(header), `|${"---|".repeat(header.length)}`, ...rows.map(line)].join("\n");
}

export function claimsTable(claims: readonly Claim[]): string {
  const rows = claims.map(({ claim, paper, ours, holds, why }) => {
    if (!holds && !why)
      throw new Error(`"${claim}" does not hold (${ours}, against ${paper}). Find out why, and add that to the claim.`);
    return [claim, paper, ours, holds ? "**holds**" : `**does not hold.** ${why}`];
  });
  return table(["claim", "paper", "ours", "verdict"], rows);
}

/** Puts a table between the page's two marks of that name, which also name the script that fills them. */
export function withTable(text: string, name: string, markdown: string, script = "reproduce"): string {
  const [opening, closing] = [`<!-- ${script}: ${name} -->`, "<!-- end -->"];
  const start = text.indexOf(opening);
  const end = text.indexOf(closing, start);
  if (start < 0 || end < 0)
    throw new Error(`the page has no place for the table "${name}". Add ${opening} and ${closing}.`);
  return `${text.slice(0, start)}${opening}\n${markdown}\n${text.slice(end)}`;
}
