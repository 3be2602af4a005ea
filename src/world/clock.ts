/** Counts a world's steps, and converts between steps and seconds. */
export class Clock {
  /** The number of steps done so far. */
  step = 0;
  /** The length of a step, in seconds. */
  readonly dt: number;

  constructor(dt: number) {
    this.dt = dt;
  }

  /** The simulated time, in seconds. */
  get time(): number {
    return this.secondsIn(this.step);
  }

  /** The fewest steps that last at least this many seconds. */
  stepsIn(seconds: number): number {
    return Math.max(0, Math.ceil(seconds / this.dt - 1e-6));
  }

  /** The seconds that this many steps last, rounded to a nanosecond so that three steps of 0.1 are 0.3. */
  secondsIn(steps: number): number {
    return Math.round(steps * this.dt * 1e9) / 1e9;
  }
}
