import { type Estimate, showEstimate } from "../../src/studies/statistics.ts";
import { table } from "../shared/markdown.ts";
import type { PageParts } from "../shared/pages.ts";
import { meanOf, type Outcome, type Sample } from "./outcome.ts";

export interface Claim {
  claim: string;
  paper: string;
  ours: string;
  holds: boolean;
  /** Why the claim does not hold. It is required when `holds` is false, and shown only then. */
  why?: string;
}

/** A model's page: the studies that it needs, and how their results become its tables and figures. */
export interface Page {
  model: string;
  studies: readonly string[];
  make(outcomeOf: (study: string) => Outcome): PageParts | Promise<PageParts>;
}

export const shown = (sample: Sample, unit = ""): string => `${showEstimate(meanOf(sample))} ${unit}`.trim();

export const shownPercent = (change: Estimate): string =>
  `${change.mean > 0 ? "+" : ""}${showEstimate(change).replace("-", "−")} %`;

export function claimsTable(claims: readonly Claim[]): string {
  const rows = claims.map(({ claim, paper, ours, holds, why }) => {
    if (!holds && !why)
      throw new Error(`"${claim}" does not hold (${ours}, against ${paper}). Find out why, and add that to the claim.`);
    return [claim, paper, ours, holds ? "**holds**" : `**does not hold.** ${why}`];
  });
  return table(["claim", "paper", "ours", "verdict"], rows);
}
