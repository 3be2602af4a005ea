import { SingleBar } from "cli-progress";
import type { Simulation } from "../index.ts";

/** A bar on standard error, if that is a terminal. */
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

  /** `done` runs from 0 to 1. */
  show(done: number, status: string): void {
    this.bar?.update(done, { status });
  }

  /** It is full when everyone has left or the time is up. */
  showRun(sim: Simulation): void {
    if (!this.bar) return;
    const { spawned, waiting, arrived, removed, unreachable } = sim.counts();
    const done = (arrived + removed + unreachable) / (spawned + waiting || 1);
    this.show(
      Math.max(done, sim.time / (sim.scene.duration || 1)),
      `${sim.time.toFixed(1)} s, ${arrived} of ${spawned + waiting} arrived`,
    );
  }

  stop(): void {
    this.bar?.stop();
  }
}
