import { InputError } from "../engine/errors.ts";
import { type Mod, restoreSimulation, type Simulation } from "../index.ts";
import { kindOf } from "../io/formats/file-kinds.ts";
import { inFile } from "../node/file-errors.ts";
import { readWithinLimit } from "../node/read-file.ts";
import { makeCall, type Replay, readSave, strayingFrom, writeReplay } from "../simulation/replay.ts";
import { loadMods, openScene, type SceneOptions, warnAbout } from "./open-scene.ts";

/** A simulation from a scene or a snapshot, or one that makes a replay's calls as they fall due. */
export class Playthrough {
  sim: Simulation;
  private readonly name: string;
  private readonly mods: readonly Mod[];
  private replay: Replay | undefined;
  private callsMade = 0;

  private constructor(name: string, sim: Simulation, mods: readonly Mod[] = [], replay?: Replay) {
    this.name = name;
    this.sim = sim;
    this.mods = mods;
    this.replay = replay;
  }

  static async open(name: string, options: SceneOptions): Promise<Playthrough> {
    if (kindOf(name) !== "save") return new Playthrough(name, await openScene(name, options));
    const change = (["seed", "model", "set"] as const).find((key) => options[key] !== undefined);
    if (change)
      throw new InputError(
        `${name}: a save goes on as it was, so --${change} cannot change it. Run its scene instead.`,
      );
    const mods = await loadMods(options.mod);
    try {
      const replay = readSave(await readWithinLimit(name, "save"));
      return new Playthrough(
        name,
        await restoreSimulation(replay.snapshot, { mods, threads: options.threads, onWarning: warnAbout(name) }),
        mods,
        replay,
      );
    } catch (error) {
      throw inFile(name, error);
    }
  }

  /** The last step of a replay; undefined for anything else. */
  get lastStep(): number | undefined {
    return this.replay?.end?.step;
  }

  /** Whether `catchUp` has anything to do at this step. */
  get isDue(): boolean {
    const { step } = this.sim.world;
    return step === this.lastStep || this.replay?.calls[this.callsMade]?.step === step;
  }

  /** Call it at the start and after each step. */
  async catchUp(): Promise<void> {
    const { calls = [], end } = this.replay ?? {};
    const warn = warnAbout(this.name);
    try {
      for (; calls[this.callsMade]?.step === this.sim.world.step; this.callsMade++) {
        const before = this.sim;
        this.sim = await makeCall(before, calls[this.callsMade].call, this.mods);
        if (this.sim === before) continue;
        before.dispose();
        for (const warning of this.sim.warnings) warn(warning);
      }
      const straying = end?.step === this.sim.world.step && strayingFrom(end, this.sim);
      if (straying) warn(straying);
    } catch (error) {
      throw inFile(this.name, error);
    }
  }

  /** Call it before the first step. Returns what makes a replay of all from then on. */
  startReplay(): () => Uint8Array {
    this.replay ??= { snapshot: this.sim.snapshot(), calls: [] };
    const { snapshot, calls } = this.replay;
    return () => writeReplay(snapshot, calls.slice(0, this.callsMade), this.sim);
  }
}
