import type { Remote } from "./remote.ts";
import type { Moment } from "./worker/protocol.ts";

/** A longer gap between frames, as after a hidden tab, counts as this many seconds. */
const LONGEST_GAP = 0.25;
/** Each moment that is asked for lasts so many frames, which leaves the worker time for the next. */
const FRAMES_A_MOMENT = 2.2;
/** In milliseconds: the worker answers within about this while it plays, and while it seeks. */
const PLAYING_BUDGET = 50;
const SEEKING_BUDGET = 300;

/** The clock. It draws between two moments while the worker makes the next, and slows down if that takes too long. */
export class Player {
  isPlaying = false;
  /** Simulated seconds to a real one. */
  speed = 1;
  shown: Moment | undefined;
  /** The time that is being sought. */
  target: number | undefined;
  private next: Moment | undefined;
  /** The time of the moment before `shown`, and the time in between that is drawn. */
  private from = 0;
  private clock = 0;
  /** The speed that the worker keeps up. */
  private pace = Infinity;
  private calls = 0;
  private readonly remote: Remote;
  private readonly onMoment: (moment: Moment) => void;
  private readonly onProblem: (problem: unknown) => void;

  constructor(remote: Remote, onMoment: (moment: Moment) => void, onProblem: (problem: unknown) => void) {
    this.remote = remote;
    this.onMoment = onMoment;
    this.onProblem = onProblem;
  }

  /** Whether a system's error has stopped it. */
  get hasFailed(): boolean {
    return !this.isPlaying && this.shown?.problem !== undefined;
  }

  get isBusy(): boolean {
    return this.calls > 0 || this.target !== undefined;
  }

  /** Returns how far to draw from the last moment to the one shown. */
  tick(frameSeconds: number): number {
    const seconds = Math.min(frameSeconds, LONGEST_GAP);
    if (!this.shown) return 1;
    if (this.target !== undefined && this.calls === 0) void this.seekOn(this.target);
    if (!this.isPlaying || this.target !== undefined) return 1;
    this.clock += seconds * Math.min(this.speed, this.pace);
    if (this.next && this.clock >= this.shown.time) this.present(this.next);
    const { time, dt, ended } = this.shown;
    this.clock = Math.min(this.clock, time);
    if (ended && this.clock === time) this.isPlaying = false;
    else if (!ended && !this.next && this.calls === 0)
      void this.askAhead(time, Math.max(dt, this.speed * seconds * FRAMES_A_MOMENT), seconds);
    return time > this.from ? Math.max(0, (this.clock - this.from) / (time - this.from)) : 1;
  }

  /** Stops where the worker is, which is a little ahead of the picture. */
  pause(): void {
    if (!this.isPlaying) return;
    this.isPlaying = false;
    void this.show(this.remote.call("rest"));
  }

  seek(time: number): void {
    if (this.shown) this.target = Math.max(this.shown.earliest, time);
  }

  /** Shows the moment that a command leads to. Returns whether the command worked. */
  async show(answer: Promise<Moment | undefined>): Promise<boolean> {
    return this.receive(answer, (moment) => {
      this.present(moment);
      this.clock = moment.time;
    });
  }

  private async seekOn(target: number): Promise<void> {
    const worked = await this.show(this.remote.call("goTo", target, SEEKING_BUDGET, false));
    const { time, dt, ended, problem } = this.shown as Moment;
    const isThere = time > target - 1e-6 && time < target + dt;
    if (this.target === target && (!worked || isThere || ended || problem)) this.target = undefined;
  }

  private async askAhead(time: number, span: number, frameSeconds: number): Promise<void> {
    const started = performance.now();
    const budget = Math.max(PLAYING_BUDGET, 1000 * FRAMES_A_MOMENT * frameSeconds);
    await this.receive(this.remote.call("goTo", time + span, budget, true), (moment) => {
      this.pace = (1.1 * (moment.time - time)) / ((performance.now() - started) / 1000) || Infinity;
      if (moment.problem) this.present(moment);
      else this.next = moment;
    });
  }

  private async receive(answer: Promise<Moment | undefined>, take: (moment: Moment) => void): Promise<boolean> {
    this.calls++;
    try {
      const moment = await answer;
      if (moment) take(moment);
      return true;
    } catch (error) {
      this.onProblem(error);
      return false;
    } finally {
      this.calls--;
    }
  }

  private present(moment: Moment): void {
    this.from = this.shown?.time ?? 0;
    this.shown = moment;
    this.next = undefined;
    this.onMoment(moment);
    if (moment.problem) this.onProblem(moment.problem);
    if (moment.problem) this.isPlaying = false;
  }
}
