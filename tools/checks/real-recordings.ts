// Other people's trajectories: each must have its known size, and its known flow when it is played.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createSimulation, importPlan, type Point } from "crowdwright";
import { playRecording } from "../../src/io/recordings/playback.ts";
import type { RecordingOptions } from "../../src/io/recordings/recording.ts";
import { liesOn, reenact } from "../../src/io/recordings/reenact.ts";
import { readRecordingFile } from "../../src/node/read-recording.ts";
import { expectNear, expectThat } from "./verdicts.ts";

const OLD: RecordingOptions = { unit: "cm", fps: 16 };

/** What each file must give. `flow` is in people a second across `line`, which is x0, y0, x1, y1. */
const RECORDINGS: [
  file: string,
  people: number,
  rows: number,
  flow: number,
  line: number[],
  options?: RecordingOptions,
][] = [
  ["040_c_56_h-.txt", 75, 63110, 1.16, [-0.25, 0, 0.25, 0]],
  ["traj_AO_300.txt", 348, 128783, 7.162, [-0.6, 0, 2.4, 0]],
  ["uo-050-180-180.txt", 61, 9712, 1.278, [0, 0, 1.8, 0], OLD],
  ["uo-180-180-180.txt", 220, 51570, 2.908, [0, 0, 1.8, 0], OLD],
  ["uo-180-180-070.txt", 148, 75336, 1.875, [0, 0, 1.8, 0], OLD],
  ["croma_female_24_1.txt", 24, 76320, 0.525, [-1.75, 3.02, -0.95, 3.02]],
  ["jupedsim_t_room.sqlite", 30, 8083, 2.055, [-2, 4, 2, 4]],
];

export async function checkRecordings(folder: string): Promise<void> {
  for (const [name, people, rows, flow, [x0, y0, x1, y1], options] of RECORDINGS) {
    const file = join(folder, name);
    if (options) {
      const message = await readRecordingFile(file, {}).then(() => "no message", String);
      expectThat(
        `${name} asks for its unit and rate`,
        message.includes("--unit") && message.includes("--fps"),
        message,
      );
    }
    const recording = await readRecordingFile(file, options ?? {});
    expectNear(`${name} people`, recording.tracks.length, people, 0);
    expectNear(`${name} rows`, recording.rows, rows, 0);
    const line: [Point, Point] = [
      [x0, y0],
      [x1, y1],
    ];
    const plan = {
      ...(await importPlan(".wkt", readFileSync(file.replace(/\.\w+$/, ".wkt")))).scene,
      measure: { lines: { line } },
    };
    const [{ sim: real }, simulated] = [
      await playRecording(recording, plan),
      await createSimulation(reenact(recording, plan)),
    ];
    for (const sim of [real, simulated]) while (!sim.ended) sim.step();
    expectNear(`${name} flow`, real.summary().lines.line.flow ?? 0, flow, 0.002);
    const { arrived, lines } = simulated.summary();
    expectThat(
      `${name} is re-enacted on its plan`,
      liesOn(recording, plan) && arrived === people,
      `${arrived} arrive, flow ${lines.line.flow?.toFixed(3)}`,
    );
  }
}
