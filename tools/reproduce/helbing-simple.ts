import { table } from "../shared/markdown.ts";
import { isAbove, isBelow, type Outcome, percentAbove } from "./outcome.ts";
import { type Claim, claimsTable, type Page, shown, shownPercent } from "./page.ts";

const [PRESS, TIME] = ["measures.press.mean", "lastArrival"];
const FILLS = [0.25, 0.5];
/** The threshold in per cent: times that differ by less are the same, and a press lower by more is markedly lower. */
const SAME = 10;

/** The claims about the stadium. A claim holds if it is true of at least one symmetric layout. */
function stadiumClaims(study: Outcome, exits: string): Claim[] {
  const [press, time] = [PRESS, TIME].map((column) => {
    const changes = study
      .levels("layout")
      .filter((layout) => layout !== "normal")
      .map((layout) => ({
        layout,
        change: percentAbove(study.sample(column, exits, layout), study.sample(column, exits, "normal")),
      }))
      .sort((a, b) => a.change.mean - b.change.mean);
    const ends = [changes[0], changes[changes.length - 1]].map(
      ({ layout, change }) => `${shownPercent(change)} (${layout})`,
    );
    return { best: changes[0].change, range: ends.join(" to ") };
  });
  return [
    {
      claim: `Full, with ${exits}: some symmetric layout lowers the press`,
      paper: "markedly",
      ours: press.range,
      holds: isBelow(press.best) && press.best.mean < -SAME,
      why: "The maps show press where rows feed an aisle. Our symmetric aisles are fed from both sides and bend, and the straight ones do neither",
    },
    {
      claim: `Full, with ${exits}: one takes about the same time`,
      paper: "almost the same",
      ours: time.range,
      holds: Math.abs(time.best.mean) <= SAME,
    },
  ];
}

function sparseClaim(study: Outcome): Claim {
  const [cross, normal] = ["cross", "normal"].map((layout) => study.sample(PRESS, "two exits", layout, FILLS[0]));
  const change = percentAbove(cross, normal);
  return {
    claim: "A quarter full, with two exits: the X lowers the press",
    paper: "markedly",
    ours: shownPercent(change),
    holds: isBelow(change) && change.mean < -SAME,
    why: "Few touch at all, and the difference is within the noise",
  };
}

function hallClaims(study: Outcome): Claim[] {
  const change = (column: string, penalty: string, from: string) =>
    percentAbove(study.sample(column, penalty), study.sample(column, from));
  const [areas, people] = [
    change("lines.right.crossings", "areas", "none"),
    change("lines.right.crossings", "people", "areas"),
  ];
  const dynamic = change(TIME, "dynamic", "people");
  return [
    {
      claim: "Penalty areas send more people by the far aisle",
      paper: "yes",
      ours: shownPercent(areas),
      holds: isAbove(areas),
    },
    { claim: "Penalties on people send more still", paper: "yes", ours: shownPercent(people), holds: isAbove(people) },
    {
      claim: "Dynamic penalties empty the hall sooner than static ones",
      paper: "not tried",
      ours: shownPercent(dynamic),
      holds: isBelow(dynamic),
    },
  ];
}

export const helbingSimple: Page = {
  model: "helbing-simple",
  studies: ["stadium", "stadium-density", "lecture-hall"],
  make(outcomeOf) {
    const [full, sparse, hall] = helbingSimple.studies.map(outcomeOf);
    const stadium = full
      .levels("exits")
      .flatMap((exits) =>
        full
          .levels("layout")
          .map((layout) => [
            `${exits}, ${layout}`,
            ...[PRESS, TIME].flatMap((column) =>
              [
                ...FILLS.map((fill) => sparse.sample(column, exits, layout, fill)),
                full.sample(column, exits, layout),
              ].map((sample) => shown(sample)),
            ),
          ]),
      );
    const penalties = hall
      .levels("penalty")
      .map((penalty) => [
        penalty,
        ...["lines.right.crossings", TIME, PRESS].map((column) => shown(hall.sample(column, penalty))),
      ]);
    return {
      tables: {
        stadium: table(["sector", "press, ¼ full", "½", "full", "time (s), ¼ full", "½", "full"], stadium),
        hall: table(["penalty", "by the far aisle, of 112", "time (s)", "press"], penalties),
        claims: claimsTable([
          ...full.levels("exits").flatMap((exits) => stadiumClaims(full, exits)),
          sparseClaim(sparse),
          ...hallClaims(hall),
        ]),
      },
      figures: { stadium: full.figure("pictures"), "lecture-hall": hall.figure("pictures") },
    };
  },
};
