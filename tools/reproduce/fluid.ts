import { table } from "../shared/markdown.ts";
import { isAbove, isBelow, percentAbove } from "./outcome.ts";
import { claimsTable, type Page, shown, shownPercent } from "./page.ts";

const [SPEED, COHERENCE, WIDTH, DEPTH] = ["speed", "coherence", "width", "depth"].map(
  (name) => `measures.factions.first.${name}`,
);
const ENCLOSED = "measures.factions.second.enclosed";

const TOO_WEAK =
  "The published viscosity evens out speeds over λ in λ² / H, which is the whole 50 s of the run. Our forces bring an agent to Vmax in under 5 s";

export const fluid: Page = {
  model: "fluid",
  studies: ["battle", "battle-wing"],
  make(outcomeOf) {
    const [battle, earlier] = fluid.studies.map(outcomeOf);
    const change = (column: string, kind: string, from: string) =>
      percentAbove(battle.sample(column, kind), battle.sample(column, from));
    const atStep = (column: string, step: number) =>
      step === 200 ? battle.sample(column, "base") : earlier.sample(column, step);
    const growth = (column: string) => percentAbove(atStep(column, 200), atStep(column, 125));
    const [slower, closer] = [SPEED, COHERENCE].map((column) => change(column, "viscous", "euler"));
    const [faster, looser] = [SPEED, COHERENCE].map((column) => change(column, "newton", "base"));
    const cases = battle
      .levels("case")
      .map((kind) => [kind, ...[SPEED, COHERENCE, "removed"].map((column) => shown(battle.sample(column, kind)))]);
    const steps = [0, 125, 200].map((step) => [
      String(step),
      ...[WIDTH, DEPTH, ENCLOSED].map((column) => shown(atStep(column, step))),
    ]);
    return {
      tables: {
        cases: table(["case", "first army's speed (m/s)", "its coherence", "the dead"], cases),
        wing: table(["step", "first army's width (m)", "its depth (m)", "second army enclosed"], steps),
        claims: claimsTable([
          {
            claim: "More viscosity is slower: double against none",
            paper: "by eye",
            ours: shownPercent(slower),
            holds: isBelow(slower),
            why: TOO_WEAK,
          },
          {
            claim: "More viscosity is more coherent",
            paper: "by eye",
            ours: shownPercent(closer),
            holds: isAbove(closer),
            why: TOO_WEAK,
          },
          {
            claim: "Point masses are faster than the base case",
            paper: "by eye",
            ours: shownPercent(faster),
            holds: isAbove(faster),
          },
          {
            claim: "Point masses are less coherent",
            paper: "by eye",
            ours: shownPercent(looser),
            holds: isBelow(looser),
            why: "They lose the turbulent term too, which stirs an army more than the viscosity calms it",
          },
          {
            claim: "The first army spreads into a wing between steps 125 and 200",
            paper: "by eye",
            ours: `width ${shownPercent(growth(WIDTH))}`,
            holds: isAbove(growth(WIDTH)),
          },
          {
            claim: "The wing encloses the others",
            paper: "by eye",
            ours: `enclosed ${shownPercent(growth(ENCLOSED))}`,
            holds: isAbove(growth(ENCLOSED)),
          },
        ]),
      },
      figures: { battle: battle.figure("pictures") },
    };
  },
};
