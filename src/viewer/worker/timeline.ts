import { group } from "d3-array";
import { type Mod, restoreSimulation, type Simulation } from "../../index.ts";
import { quiet, retuneSimulation } from "../../simulation/create.ts";
import { type Call, makeCall, type Replay, retuneCallOf, strayingFrom } from "../../simulation/replay.ts";
import { type Keyframe, Keyframes } from "./keyframes.ts";
import { callsFor } from "./pokes.ts";
import type { Poke, Tuning } from "./protocol.ts";

export type Command =
  Poke | { kind: "calls"; calls: Call[] } | { kind: "retune"; tuning: Tuning; mods: readonly Mod[] };

/** Keyframes are at least this many seconds apart, and take no more than this share of the steps' time. */
const KEYFRAME_SECONDS = 2;
const KEYFRAME_SHARE = 0.15;
/** Beyond this the start of the timeline moves up. */
const MOST_COMMANDS = 20_000;

/**
 * A run that can go back: to a snapshot, and from there by the logged commands. A step's state includes the
 * commands given at it. A new command in the past drops the future.
 */
export class Timeline {
  sim: Simulation;
  mods: readonly Mod[];
  /** The furthest step that has been reached, or that a replay leads to. */
  furthest: number;
  readonly keyframes: Keyframes;
  /** Runs before each step, since `sim` may be a new one. */
  beforeStep: (sim: Simulation) => void = () => {};
  onCall: (call: Call) => void = () => {};
  /** Where the replay that it follows must end. */
  private end: Replay["end"];
  private readonly log: { step: number; command: Command }[] = [];
  /** How many commands have left the log, and how many have been carried out. */
  private forgotten = 0;
  private done = 0;
  private millisecondsToKeyframe = 0;

  constructor(sim: Simulation, mods: readonly Mod[], keyframes?: Keyframes) {
    this.sim = sim;
    this.mods = mods;
    this.furthest = this.step;
    this.keyframes = keyframes ?? new Keyframes(this.keyframe());
  }

  get step(): number {
    return this.sim.world.step;
  }

  get commandSteps(): number[] {
    return this.log.filter(({ command }) => command.kind !== "steer").map(({ step }) => step);
  }

  /** Takes a replay's calls as its future. The simulation must be at the replay's start. */
  async follow({ calls, end }: Replay): Promise<void> {
    for (const [step, made] of group(calls, (entry) => entry.step))
      this.log.push({ step, command: { kind: "calls", calls: made.map(({ call }) => call) } });
    this.end = end;
    this.furthest = end?.step ?? this.step;
    await this.catchUp();
  }

  /** Gets as near to a step as a snapshot can, without passing it. */
  async approach(step: number): Promise<void> {
    const keyframe = this.keyframes.before(step);
    const isFarAhead = this.sim.world.secondsIn(keyframe.step - this.step) > 2 * KEYFRAME_SECONDS;
    if ((step < this.step && keyframe.step < this.step) || isFarAhead) await this.restore(keyframe);
  }

  /** If a system fails, the world is put back as it was before this step, and the error is thrown. A replay that strays throws at its end. */
  async advance(): Promise<void> {
    const { step } = this;
    try {
      await this.stepOnce();
    } catch (error) {
      this.furthest = step;
      this.dropFuture(step);
      await this.relive(step, step);
      throw error;
    }
    const straying = this.step === this.end?.step && strayingFrom(this.end, this.sim);
    if (straying) throw new Error(straying);
  }

  /** Plays up to a step again, from another or from before it. */
  async relive(from: number, to: number): Promise<void> {
    await this.restore(this.keyframes.before(from));
    while (this.step < to) await this.stepOnce();
  }

  /** Changes nothing if it throws. */
  async perform(command: Command): Promise<void> {
    const { step } = this;
    try {
      await this.carryOut(command);
    } catch (error) {
      if (command.kind !== "retune") await this.relive(step, step);
      throw error;
    }
    this.furthest = step;
    this.dropFuture(step);
    this.log.push({ step, command });
    this.done++;
    if (this.done % (MOST_COMMANDS / 4) === 0) this.keyframes.add(this.keyframe());
    if (this.log.length <= MOST_COMMANDS) return;
    this.keyframes.dropBefore(this.done - MOST_COMMANDS / 2);
    this.forgotten += this.log.splice(0, this.keyframes.first.commands - this.forgotten).length;
  }

  /** Shows every step from the earliest up to now to `visit`, in a copy. */
  async review(visit: (copy: Timeline) => void): Promise<void> {
    const { snapshot, mods } = this.keyframes.first;
    const copy = new Timeline(await restoreSimulation(snapshot, { mods, onWarning: quiet }), mods, this.keyframes);
    Object.assign(copy, {
      log: this.log,
      forgotten: this.forgotten,
      millisecondsToKeyframe: Infinity,
      done: this.keyframes.first.commands,
    });
    try {
      await copy.catchUp();
      for (visit(copy); copy.step < this.step; visit(copy)) await copy.stepOnce();
    } finally {
      copy.sim.dispose();
    }
  }

  private async stepOnce(): Promise<void> {
    const started = performance.now();
    this.beforeStep(this.sim);
    this.sim.step();
    await this.catchUp();
    this.furthest = Math.max(this.furthest, this.step);
    if (this.step <= this.keyframes.last.step) return;
    const stepped = performance.now();
    this.millisecondsToKeyframe -= stepped - started;
    const seconds = this.sim.world.secondsIn(this.step - this.keyframes.last.step);
    if (seconds < KEYFRAME_SECONDS || this.millisecondsToKeyframe > 0) return;
    this.keyframes.add(this.keyframe());
    this.millisecondsToKeyframe = (performance.now() - stepped) / KEYFRAME_SHARE;
  }

  private async catchUp(): Promise<void> {
    for (; this.log[this.done - this.forgotten]?.step === this.step; this.done++)
      await this.carryOut(this.log[this.done - this.forgotten].command);
  }

  private async carryOut(command: Command): Promise<void> {
    if (command.kind === "retune") {
      const { tuning, mods } = command;
      this.replace(await retuneSimulation(this.sim, { ...this.sim.scene, ...tuning }, { mods }), mods);
      return this.onCall(retuneCallOf(this.sim));
    }
    for (const call of command.kind === "calls" ? command.calls : callsFor(this.sim, command)) {
      const sim = await makeCall(this.sim, call, this.mods);
      if (sim !== this.sim) this.replace(sim, this.mods);
      this.onCall(call);
    }
  }

  private async restore({ snapshot, mods, commands }: Keyframe): Promise<void> {
    this.replace(
      await restoreSimulation(snapshot, { mods, threads: this.sim.world.loops.threads, onWarning: quiet }),
      mods,
    );
    this.done = commands;
    await this.catchUp();
  }

  private replace(sim: Simulation, mods: readonly Mod[]): void {
    this.sim.dispose();
    this.sim = sim;
    this.mods = mods;
  }

  private dropFuture(step: number): void {
    this.end = undefined;
    this.log.length = this.log.findLastIndex((entry) => entry.step <= step) + 1;
    this.keyframes.dropAfter(step);
  }

  private keyframe(): Keyframe {
    return { step: this.step, commands: this.done, snapshot: this.sim.snapshot(), mods: this.mods };
  }
}
