import type { Wayfinder } from "./wayfinder.ts";
import { finish, type Work } from "./work.ts";

/** So many floors are known at a time, so that a door that opens again costs nothing. */
const FLOORS_KEPT = 4;
/** The work is paced to be done in this share of its steps, in case it takes longer than it did before. */
const PACING = 0.75;
const LEAST_MILLISECONDS = 0.5;

/** Floors are named by keys: equal floors have equal ones. */
export interface SavedReplanner {
  /** The last is in use. */
  known: string[];
  /** The floor that is being learnt, and the step from which it is known. */
  next: { key: string; due: number } | null;
}

/**
 * Decides on which floor ways are found. A changed floor takes a fixed number of steps to learn, over which its fields are
 * made, so no step bears them all. How far that work has got makes no difference to any result.
 */
export class Replanner {
  private state: SavedReplanner;
  private readonly wayfinders = new Map<string, Wayfinder>();
  private readonly make: (key: string) => Wayfinder;
  private readonly lag: number;
  private work: Work | undefined;
  private lastWorked = -1;

  /** `lag` is in steps. */
  constructor(key: string, first: Wayfinder, make: (key: string) => Wayfinder, lag: number) {
    this.state = { known: [key], next: null };
    this.wayfinders.set(key, first);
    this.make = make;
    this.lag = lag;
  }

  get key(): string {
    return this.state.known[this.state.known.length - 1];
  }

  get wayfinder(): Wayfinder {
    return this.wayfinderOf(this.key);
  }

  /** Moves on toward the floor with this key. Before the first step there is no hitch to avoid. */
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

  private precompute(key: string, step: number): void {
    const started = performance.now();
    const [current, pending] = [this.wayfinder, this.wayfinderOf(key)];
    const budget = Math.max(LEAST_MILLISECONDS, current.milliseconds / (PACING * this.lag));
    this.lastWorked = step;
    this.work ??= pending.prepareLike(current);
    while (!this.work.next().done && performance.now() - started < budget);
    pending.milliseconds += performance.now() - started;
  }

  private wayfinderOf(key: string): Wayfinder {
    const wayfinder = this.wayfinders.get(key) ?? this.make(key);
    this.wayfinders.set(key, wayfinder);
    return wayfinder;
  }
}
