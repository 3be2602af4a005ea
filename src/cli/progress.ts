import { SingleBar } from "cli-progress";
import type { Simulation } from "../index.ts";

/** A bar on standard error, if that is a terminal. It is full when everyone has left or the time is up. */
export class Progress {
  private readonly bar: SingleBar | undefined;

  constructor() {
    if (!process.stderr.isTTY) return;
    this.bar = new SingleBar({
      format: "{bar} {percentage}%  {status}",
      barsize: 30,
      clearOnComplete: true,
      linewrap: true,
      barCompleteChar: "█",
      barIncompleteChar: "░",
    });
    this.bar.start(1, 0, { status: "" });
  }

  show(sim: Simulation): void {
    if (!this.bar) return;
    const { spawned, waiting, arrived, removed, unreachable } = sim.counts();
    const done = (arrived + removed + unreachable) / (spawned + waiting || 1);
    const status = `${sim.time.toFixed(1)} s, ${arrived} of ${spawned + waiting} arrived`;
    this.bar.update(Math.max(done, sim.time / (sim.scene.duration || 1)), { status });
  }

  stop(): void {
    this.bar?.stop();
  }
}
