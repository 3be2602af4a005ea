import { table } from "../shared/markdown.ts";
import { agrees, isAbove, meanOf, percentAbove } from "./outcome.ts";
import { claimsTable, type Page, shown, shownPercent } from "./page.ts";

const SPLIT = "measures.groups.splitShare";
/** Groups count as holding together if less than this share of them split. */
const FEW = 0.05;

export const demGroups: Page = {
  model: "dem-groups",
  studies: ["counterflow", "airport"],
  make(outcomeOf) {
    const [counterflow, airport] = demGroups.studies.map(outcomeOf);
    const splitIn = (study: typeof airport, forces: string) => study.sample(SPLIT, forces).map((share) => 100 * share);
    const [grouped, alone] = ["with groups", "without"].map((forces) => airport.sample("lastArrival", forces));
    const longer = percentAbove(grouped, alone);
    const rows = Object.entries({ counterflow, airport }).flatMap(([name, study]) =>
      study
        .levels("forces")
        .map((forces) => [
          `${name}, ${forces}`,
          shown(splitIn(study, forces)),
          ...["measures.groups.meanGap", "meanTimeToGoal", "lastArrival"].map((column) =>
            shown(study.sample(column, forces)),
          ),
        ]),
    );
    const claims = Object.entries({ Counterflow: counterflow, Airport: airport }).flatMap(([name, study]) => [
      {
        claim: `${name}: groups split without the group forces`,
        paper: "seen in snapshots",
        ours: shown(splitIn(study, "without"), "% split"),
        holds: isAbove(meanOf(splitIn(study, "without").map((percent) => percent - 100 * FEW))),
      },
      {
        claim: `${name}: they hold with them`,
        paper: "seen in snapshots",
        ours: shown(splitIn(study, "with groups"), "% split"),
        holds: meanOf(study.sample(SPLIT, "with groups")).mean < FEW,
      },
    ]);
    return {
      tables: {
        groups: table(["run", "groups that split (%)", "mean gap (m)", "mean time (s)", "last arrival (s)"], rows),
        claims: claimsTable([
          ...claims,
          {
            claim: "Airport without groups. Our route's length comes from this figure",
            paper: "1,213 s",
            ours: shown(alone, "s"),
            holds: agrees(alone, 1213),
          },
          {
            claim: "Airport with groups",
            paper: "1,536 s, +26.6 %",
            ours: `${shown(grouped, "s")}, ${shownPercent(longer)}`,
            holds: agrees(grouped, 1536) && isAbove(longer),
            why: "Both runs have the same speeds, and the last to arrive are fives at 0.70 m/s, who need 1,214 s for 850 m. The group forces cost them nothing on an open road. Only a hold-up in the unpublished plan could add 323 s",
          },
        ]),
      },
      figures: { counterflow: counterflow.figure("pictures") },
    };
  },
};
