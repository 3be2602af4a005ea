import { table } from "../shared/markdown.ts";
import { agrees, isAbove, meanOf, percentAbove } from "./outcome.ts";
import { claimsTable, type Page, shown, shownPercent } from "./page.ts";

export const helbing: Page = {
  model: "helbing",
  studies: ["faster-is-slower", "injuries"],
  make(outcomeOf) {
    const [study, injuries] = [outcomeOf("faster-is-slower"), outcomeOf("injuries")];
    const speeds = study.levels("crowds.0.speed").map(Number);
    const timeAt = (speed: number) => study.sample("lastArrival", speed);
    const best = speeds.reduce((a, b) => (meanOf(timeAt(b)).mean < meanOf(timeAt(a)).mean ? b : a));
    const slower = percentAbove(timeAt(5), timeAt(best));
    const flow = study.sample("lines.door.flow", 0.8);
    const hurtAt = (speed: number) => injuries.sample("measures.injured", speed);
    const columns = ["lastArrival", "arrived", "lines.door.flow", "measures.highestCrush"];
    const rows = speeds.map((speed) => [String(speed), ...columns.map((column) => shown(study.sample(column, speed)))]);
    const claims = claimsTable([
      {
        claim: "Flow at 0.8 m/s",
        paper: "0.73 /s",
        ours: shown(flow, "/s"),
        holds: agrees(flow, 0.73),
        why: "At this speed the door posts push back as hard as a walker drives, so the flow hangs on how they are modelled. Ours are the bare ends of a thin wall, each counted once",
      },
      {
        claim: "Leaving takes least time at",
        paper: "1.5 to 2 m/s",
        ours: `${best} m/s`,
        holds: best >= 1.5 && best <= 2,
      },
      {
        claim: "Faster is slower: 5 m/s against the best speed",
        paper: "longer",
        ours: shownPercent(slower),
        holds: isAbove(slower),
      },
      {
        claim: "Leaving time at 5 m/s",
        paper: "about 195 s",
        ours: shown(timeAt(5), "s"),
        holds: agrees(timeAt(5), 195),
      },
      {
        claim: "With injury above 1600 N/m, the room still empties at those speeds",
        paper: "implied",
        ours: `injured within 20 s: ${[0.8, 1.5, 5].map((speed) => `${shown(hurtAt(speed))} at ${speed} m/s`).join(", ")}`,
        holds: meanOf(hurtAt(1.5)).mean === 0,
        why: "With the published k, the limit is a summed overlap of 2.5 cm, which one bump reaches. At a run, those behind then crash into the fallen. The default limit is therefore higher",
      },
    ]);
    return {
      tables: {
        speeds: table(["speed (m/s)", "last arrival (s)", "get out", "flow (1/s)", "highest crush (N/m)"], rows),
        claims,
      },
      figures: { "faster-is-slower": study.figure("lastArrival"), injuries: injuries.figure("pictures") },
    };
  },
};
