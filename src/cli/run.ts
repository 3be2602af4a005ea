import { setImmediate } from "node:timers/promises";
import { InputError } from "../engine/errors.ts";
import { extensionOf, kindOf } from "../io/formats/file-kinds.ts";
import { openRecorder, type Recorder } from "../node/recorder.ts";
import { WholeFile } from "../node/whole-file.ts";
import { describeRun, describeTimings } from "./describe-run.ts";
import type { SceneOptions } from "./open-scene.ts";
import { Playthrough } from "./playthrough.ts";
import { Progress } from "./progress.ts";

interface RunOptions extends SceneOptions {
  out?: string;
  fps: number;
  save?: string;
  until?: number;
  resume?: boolean;
  json?: boolean;
  timings?: boolean;
}

/** How long the steps may keep the progress bar and Ctrl-C waiting. */
const SLICE_MS = 100;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export async function run(name: string, options: RunOptions): Promise<void> {
  const { out, fps, save, until = Infinity, resume } = options;
  if (save !== undefined && kindOf(save) !== "save")
    throw new InputError(`${save}: end the name of a save with .snapshot or .replay.`);
  const playthrough = await Playthrough.open(name, options);
  const { lastStep = -1 } = playthrough;
  const isOver = (): boolean => {
    const { sim } = playthrough;
    const { step } = sim.world;
    return step >= sim.world.stepsIn(until) || (step >= lastStep && ((lastStep >= 0 && !resume) || sim.ended));
  };

  // A signal only asks to stop, however often it comes: npx passes on the one that the terminal also sends.
  let isInterrupted = false;
  const interrupt = (): void => {
    isInterrupted = true;
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  let [recorder, saveFile]: [Recorder?, WholeFile?] = [];
  try {
    recorder = out === undefined ? undefined : await openRecorder(playthrough.sim, out, fps);
    saveFile = save === undefined ? undefined : new WholeFile(save);
    const makeSave =
      extensionOf(save ?? "") === "replay" ? playthrough.startReplay() : () => playthrough.sim.snapshot();
    await play(playthrough, recorder, () => isOver() || isInterrupted);
    saveFile?.write(makeSave());
    recorder?.commit();
    saveFile?.commit();
  } finally {
    recorder?.discard();
    saveFile?.discard();
  }

  const { sim } = playthrough;
  const summary = sim.summary();
  if (options.json) console.log(JSON.stringify(options.timings ? { ...summary, timings: sim.timings() } : summary));
  else console.log(describeRun(sim, summary, name) + (options.timings ? `\n\n${describeTimings(sim)}` : ""));
  if (isOver()) return;
  console.error(`crowdwright: interrupted at ${sim.time} s. The results cover the run so far.`);
  process.exitCode = 1;
}

async function play(
  playthrough: Playthrough,
  recorder: Recorder | undefined,
  shouldStop: () => boolean,
): Promise<void> {
  const progress = new Progress();
  try {
    for (let pause = 0; ; playthrough.sim.step()) {
      if (playthrough.isDue) await playthrough.catchUp();
      recorder?.record(playthrough.sim);
      if (performance.now() > pause) {
        progress.showRun(playthrough.sim);
        await setImmediate();
        pause = performance.now() + SLICE_MS;
      }
      if (shouldStop()) return;
    }
  } finally {
    progress.stop();
  }
}
