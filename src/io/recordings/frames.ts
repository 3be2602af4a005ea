import type { Frame } from "../../simulation/frame.ts";
import type { Simulation } from "../../simulation/simulation.ts";

/** Everyone at one time. Frames count from time 0. */
export interface Shot {
  number: number;
  time: number;
  frame: Readonly<Frame>;
  crowdNames: readonly string[];
}

/** To a tenth of a millimetre. */
export const rounded = (value: number): number => Math.round(value * 1e4) / 1e4;

/** Takes so many shots a second of a run, from the time at which it first sees it. */
export class FrameSampler {
  private readonly fps: number;
  private next: number | undefined;

  constructor(fps: number) {
    this.fps = fps;
  }

  /** Call it after each step. A shot that falls within the step is interpolated. */
  catchUp(sim: Simulation, take: (shot: Shot) => void): void {
    this.next ??= Math.max(0, Math.ceil(sim.time * this.fps - 1e-9));
    for (; this.next / this.fps <= sim.time + 1e-9; this.next++) {
      const time = this.next / this.fps;
      const frame = sim.frame(Math.min(1, Math.max(0, 1 - (sim.time - time) / sim.world.dt)));
      take({ number: this.next, time: Math.round(time * 1e6) / 1e6, frame, crowdNames: sim.crowdNames });
    }
  }
}
