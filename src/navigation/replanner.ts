import type { Wayfinder } from "./wayfinder.ts";
import { finish, type Work } from "./work.ts";

/** The number of floors whose fields are cached, so that a door that opens again costs nothing. */
const FLOORS_KEPT = 4;
/** The work is paced to be done in this share of its steps, in case it takes longer than it did before. */
const PACING = 0.75;
/** The least wall time that a step gives to pending work. */
const LEAST_MILLISECONDS = 0.5;

/** A replanner's state, as snapshots store it. Floors are named by keys, which are equal for equal floors. */
export interface SavedReplanner {
  /** The keys of the cached floors. The last is the one in use. */
  known: string[];
  /** The floor whose fields are being built, and the step at which it comes into use. */
  next: { key: string; due: number } | null;
}

/**
 * Decides on which floor paths are planned. A changed floor comes into use after a fixed number of steps. Its fields
 * are built over those steps, so that no single step is slow. How far that work has got changes no result.
 */
export class Replanner {
  private state: SavedReplanner;
  private readonly wayfinders = new Map<string, Wayfinder>();
  private readonly make: (key: string) => Wayfinder;
  private readonly lag: number;
  private work: Work | undefined;
  private lastWorked = -1;

  /** `make` makes the wayfinder for a floor's key. `lag` is the number of steps before a new floor comes into use. */
  constructor(key: string, first: Wayfinder, make: (key: string) => Wayfinder, lag: number) {
    this.state = { known: [key], next: null };
    this.wayfinders.set(key, first);
    this.make = make;
    this.lag = lag;
  }

  /** The key of the floor that paths are planned on now. */
  get key(): string {
    return this.state.known[this.state.known.length - 1];
  }

  /** The wayfinder of the floor that paths are planned on now. */
  get wayfinder(): Wayfinder {
    return this.wayfinderOf(this.key);
  }

  /** Works toward the floor with the key `wanted`. At step 0 it switches at once, since the run has not yet begun. */
  update(wanted: string, step: number): void {
    const { state } = this;
    if (step === 0 && wanted !== this.key) state.known = [wanted];
    if (state.next && step >= state.next.due) {
      if (this.work) finish(this.work);
      this.use(state.next.key);
      state.next = null;
      this.work = undefined;
    }
    if (wanted !== this.key && (this.lag === 0 || state.known.includes(wanted))) this.use(wanted);
    if (wanted !== this.key) state.next ??= { key: wanted, due: step + this.lag };
    if (state.next && step > this.lastWorked) this.precompute(state.next.key, step);
  }

  save(): SavedReplanner {
    return this.state;
  }

  load(state: SavedReplanner): void {
    this.state = structuredClone(state);
  }

  private use(key: string): void {
    const { state, wayfinders } = this;
    state.known = [...state.known.filter((each) => each !== key), key].slice(-FLOORS_KEPT);
    for (const each of wayfinders.keys())
      if (!state.known.includes(each) && each !== state.next?.key) wayfinders.delete(each);
  }

  /** Spends this step's share of wall time on the fields of the pending floor. */
  private precompute(key: string, step: number): void {
    const started = performance.now();
    const [current, pending] = [this.wayfinder, this.wayfinderOf(key)];
    const budget = Math.max(LEAST_MILLISECONDS, current.milliseconds / (PACING * this.lag));
    this.lastWorked = step;
    this.work ??= pending.prepareLike(current);
    while (!this.work.next().done && performance.now() - started < budget);
    pending.milliseconds += performance.now() - started;
  }

  /** The wayfinder of any floor. It is kept at least until another floor comes into use. */
  wayfinderOf(key: string): Wayfinder {
    const wayfinder = this.wayfinders.get(key) ?? this.make(key);
    this.wayfinders.set(key, wayfinder);
    return wayfinder;
  }
}
