import type { Simulation } from "../index.ts";

/** Steps may take this long in one picture, in milliseconds. A scene that needs more plays slower. */
const BUDGET_MS = 25;
/** A longer gap between pictures, as after a hidden tab, counts as this many seconds. */
const LONGEST_GAP = 0.25;

/** Plays a simulation against the wall clock, and stops at the very step where it ends. */
export class Player {
  readonly sim: Simulation;
  playing = true;
  /** Simulated seconds that are due but less than a step. */
  private owed = 0;

  constructor(sim: Simulation) {
    this.sim = sim;
  }

  /** How far through the last step to draw. */
  get blend(): number {
    return this.playing ? Math.min(1, this.owed / this.sim.world.dt) : 1;
  }

  /** `speed` is simulated seconds to a real one. */
  advance(seconds: number, speed: number): void {
    if (!this.playing) return;
    const { sim } = this;
    const { dt } = sim.world;
    const until = performance.now() + BUDGET_MS;
    this.owed += Math.min(seconds, LONGEST_GAP) * speed;
    for (; this.owed >= dt && !sim.ended && performance.now() < until; this.owed -= dt) sim.step();
    this.owed = Math.min(this.owed, dt);
    if (sim.ended) this.playing = false;
  }

  stepOnce(): void {
    this.playing = false;
    this.sim.step();
  }
}
