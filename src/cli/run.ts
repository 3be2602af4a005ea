import { setImmediate } from "node:timers/promises";
import type { Simulation } from "../index.ts";
import { CsvRecorder } from "../node/csv-recorder.ts";
import { describeRun, describeTimings } from "./describe-run.ts";
import { openScene, type SceneOptions } from "./open-scene.ts";
import { Progress } from "./progress.ts";

interface RunOptions extends SceneOptions {
  out?: string;
  fps: number;
  json?: boolean;
  timings?: boolean;
}

/** How long the steps may keep the progress bar and Ctrl-C waiting. */
const SLICE_MS = 100;
const SIGNALS = ["SIGINT", "SIGTERM"] as const;

export async function run(name: string, options: RunOptions): Promise<void> {
  const sim = await openScene(name, options);
  const recorder = options.out === undefined ? undefined : new CsvRecorder(sim, options.out, options.fps);
  try {
    await play(sim, recorder);
    recorder?.commit();
  } finally {
    recorder?.discard();
  }
  const summary = sim.summary();
  if (options.json) {
    console.log(JSON.stringify(options.timings ? { ...summary, timings: sim.timings() } : summary));
  } else {
    console.log(describeRun(sim, summary, name) + (options.timings ? `\n\n${describeTimings(sim)}` : ""));
  }
  if (!sim.ended) {
    console.error(`crowdwright: interrupted at ${sim.time} s. The results cover the run so far.`);
    process.exitCode = 1;
  }
}

/** Steps to the end, or until a signal asks to stop. */
async function play(sim: Simulation, recorder: CsvRecorder | undefined): Promise<void> {
  const progress = new Progress();
  let interrupted = false;
  const interrupt = (): void => {
    interrupted = true;
  };
  for (const signal of SIGNALS) process.once(signal, interrupt);
  try {
    recorder?.record();
    while (!sim.ended && !interrupted) {
      for (const until = performance.now() + SLICE_MS; !sim.ended && performance.now() < until; ) {
        sim.step();
        recorder?.record();
      }
      progress.showRun(sim);
      await setImmediate();
    }
  } finally {
    progress.stop();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
