import { max, min, minIndex } from "d3-array";
import { createSimulation, type Mod, type Point, type Scene } from "../../index.ts";
import { quiet } from "../../simulation/create.ts";
import { replayOf, trajectoriesOf } from "./exports.ts";
import { FileStore } from "./file-store.ts";
import { Mods } from "./mods.ts";
import { INFLUENCE_SECONDS } from "./probe.ts";
import type { Answers, Ground, Look, ModBundle, Moment, Opened, Poke, Question, Tuning } from "./protocol.ts";
import type { Side } from "./side.ts";
import type { Command } from "./timeline.ts";
import { TRAIL_SECONDS } from "./trails.ts";

/** While a scene plays, the panels get a report this often, in milliseconds. */
const REPORT_INTERVAL = 250;
const FIXED = "A recording plays as it was. Choose a model, or put one beside it.";
const MOST_MARKS = 200;

/** One or two runs on one clock. The page calls these methods, and most answer with the moment that they lead to. */
export class Studio {
  private sides: Side[] = [];
  private readonly loader = new Mods();
  private readonly fileStore = new FileStore();
  private mods: readonly Mod[] = [];
  private look: Look = { coloring: "crowd", map: "none", layers: [] };
  private reportedAt = 0;

  explain(error: unknown): string {
    return this.loader.explain(error);
  }

  readScene(files: File[], answers: Answers): Promise<Opened | Question> {
    return this.fileStore.readScene(files, answers, this.mods);
  }

  readSave(name: string, file: File): Promise<Opened | Question> {
    return this.fileStore.readSave(name, file, this.mods);
  }

  readRecording(name: string, file: File, answers: Answers, ground?: Ground): Promise<Opened | Question> {
    return this.fileStore.readRecording(name, file, answers, ground);
  }

  /** A side with a source plays the recording or the save of that name. If one is refused, what was running stays. */
  async open(scenes: Scene[], look: Look, sources: (string | undefined)[] = []): Promise<Moment> {
    const sides: Side[] = [];
    try {
      for (const [side, scene] of scenes.entries())
        sides.push(await this.fileStore.open(scene, sources[side], this.mods, look));
      [this.sides, this.look] = [sides.splice(0, Infinity, ...this.sides), look];
    } finally {
      for (const { sim } of sides) sim.dispose();
    }
    return this.moment();
  }

  /** Throws if a scene would be refused. */
  async check(scene: Scene): Promise<void> {
    (await createSimulation(scene, { mods: this.mods, onWarning: quiet })).dispose();
  }

  /** Swaps the mods in the running worlds. If these refuse them, the next scene to open still gets them. */
  async setMods(bundles: ModBundle[]): Promise<Moment | undefined> {
    this.mods = await this.loader.load(bundles);
    for (const side of this.sides) await this.perform(side);
    return this.sides.length > 0 ? this.moment() : undefined;
  }

  /** Goes back or on to a time, or as far toward it as so many milliseconds allow. */
  async goTo(time: number, milliseconds: number, isPlaying: boolean): Promise<Moment> {
    const { sides } = this;
    const wanted = sides.map(({ sim }) => sim.world.stepsIn(time));
    for (const [i, { timeline }] of sides.entries()) await timeline.approach(wanted[i]);
    const until = performance.now() + milliseconds;
    try {
      do {
        const due = sides.filter(({ timeline }, i) => timeline.step < wanted[i]);
        if (due.length === 0 || this.hasEnded) break;
        await due[minIndex(due, ({ sim }) => sim.time)].timeline.advance();
      } while (performance.now() < until);
    } catch (error) {
      return { ...this.moment(), problem: this.explain(error) };
    }
    return this.moment(isPlaying && !this.hasEnded);
  }

  /** The moment at which it stands, with its hash. */
  rest(): Moment {
    return this.moment();
  }

  async setLook(look: Look, isPlaying: boolean): Promise<Moment> {
    const startsTrails = look.layers.includes("trails") && !this.look.layers.includes("trails");
    this.look = look;
    for (const [index, side] of this.sides.entries()) {
      const selected = look.selected?.side === index ? look.selected.id : undefined;
      const seconds = startsTrails
        ? TRAIL_SECONDS
        : selected !== undefined && selected !== side.selected
          ? INFLUENCE_SECONDS
          : 0;
      Object.assign(side, { look, selected });
      // At rest there is no next step to watch, so the last ones are played again.
      const { step } = side.timeline;
      if (!isPlaying && seconds > 0) await side.timeline.relive(step - side.sim.world.stepsIn(seconds), step);
    }
    return this.moment(isPlaying);
  }

  async poke(sides: number[], poke: Poke, isPlaying: boolean): Promise<Moment> {
    if (poke.kind !== "leave" && sides.every((side) => this.sides[side].isRecording)) throw new Error(FIXED);
    for (const side of sides) await this.perform(this.sides[side], poke);
    return this.moment(isPlaying);
  }

  /** Pokes with no picture, for the keys that steer a player. */
  async steer(velocity: Point): Promise<void> {
    for (const side of this.sides) await this.perform(side, { kind: "steer", velocity });
  }

  async retune(side: number, tuning: Tuning): Promise<Moment> {
    if (this.sides[side].isRecording) throw new Error(FIXED);
    await this.perform(this.sides[side], { kind: "retune", tuning, mods: this.mods });
    return this.moment();
  }

  trajectories(side: number): Promise<Blob> {
    return trajectoriesOf(this.sides[side].timeline);
  }

  async save(side: number, kind: "snapshot" | "replay"): Promise<Blob> {
    const { timeline, isRecording } = this.sides[side];
    if (isRecording) throw new Error(`A recording has no ${kind}. Save its trajectories instead.`);
    return new Blob([
      (kind === "replay" ? await replayOf(timeline) : timeline.sim.snapshot()) as Uint8Array<ArrayBuffer>,
    ]);
  }

  private get hasEnded(): boolean {
    return this.sides.every(({ sim, timeline }) => timeline.step >= timeline.furthest && sim.ended);
  }

  /** In the past the mods may be older ones. A new future has the latest. */
  private async perform({ timeline, samples, isRecording }: Side, command?: Command): Promise<void> {
    if (isRecording) return;
    if (timeline.mods !== this.mods && command?.kind !== "retune")
      await timeline.perform({ kind: "retune", tuning: {}, mods: this.mods });
    if (command) await timeline.perform(command);
    samples.dropAfter(timeline.sim.time);
  }

  private moment(isPlaying = false): Moment {
    const { sides } = this;
    const isReported = !isPlaying || performance.now() > this.reportedAt + REPORT_INTERVAL;
    const pictures = sides.map((side) => side.picture(!isPlaying ? "still" : isReported ? "reported" : "bare"));
    if (isReported) this.reportedAt = performance.now();
    const failed = sides.find(({ drawingError }) => drawingError);
    const marks = sides.flatMap(({ sim, timeline }) => timeline.commandSteps.map((step) => sim.world.secondsIn(step)));
    return {
      time: min(sides, ({ sim }) => sim.time) ?? 0,
      dt: max(sides, ({ sim }) => sim.world.dt) ?? 0,
      earliest: max(sides, ({ sim, timeline }) => sim.world.secondsIn(timeline.keyframes.first.step)) ?? 0,
      furthest: min(sides, ({ sim, timeline }) => sim.world.secondsIn(timeline.furthest)) ?? 0,
      marks: [...new Set(marks)].slice(-MOST_MARKS),
      ended: this.hasEnded,
      pictures,
      problem: failed && this.explain(failed.drawingError),
    };
  }
}
