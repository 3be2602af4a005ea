import { show } from "../engine/errors.ts";
import { kindOf } from "../io/formats/file-kinds.ts";
import { some } from "../io/formats/text.ts";
import type { RecordingOptions } from "../io/recordings/recording.ts";
import { printNote, type SceneOptions } from "./open-scene.ts";
import { Playthrough } from "./playthrough.ts";
import { printable } from "./table.ts";

/** Sets the scene up and takes one step, which shows who has no way to go. */
export async function check(name: string, options: SceneOptions & RecordingOptions): Promise<void> {
  if (kindOf(name) === "recording") return checkRecording(name, options);
  const { sim } = await Playthrough.open(name, options);
  sim.step();
  const { spawned, waiting, crowds } = sim.summary();
  const { model, dt, collision } = sim.scene;
  const settings = `model ${model}, collision ${collision}, step ${Number(dt?.toFixed(4))} s`;
  console.log(printable(`${name} is valid: ${spawned + waiting} agents, ${settings}.`));
  for (const [crowd, counts] of Object.entries(crowds)) {
    if (counts.unreachable === 0) continue;
    const cure = "Look for a missing door, a gap narrower than a body, or a target off the floor.";
    console.log(
      printable(`Warning: ${counts.unreachable} of crowd ${show(crowd)} have no way to their target. ${cure}`),
    );
  }
}

async function checkRecording(name: string, options: RecordingOptions): Promise<void> {
  const { readRecordingFile } = await import("../node/read-recording.ts");
  const { tracks, rows, start, end, interval, bounds, notes } = await readRecordingFile(name, options);
  const span = (from: number, to: number): string => `${from.toFixed(2)} to ${to.toFixed(2)}`;
  const crowds = [...new Set(tracks.flatMap(({ crowd }) => crowd ?? []))];
  const facts = [
    `${some(tracks.length, "person", "people")} in ${some(rows, "row")}`,
    `${span(start, end)} s at ${Number((1 / interval).toPrecision(4))} frames a second`,
    `x ${span(bounds.left, bounds.right)} m, y ${span(bounds.bottom, bounds.top)} m`,
    ...(crowds.length > 0 ? [`crowds ${show(crowds)}`] : []),
  ];
  for (const note of notes) printNote(`${name}: ${note}`);
  console.log(printable(`${name} is valid: ${facts.join(", ")}.`));
}
