// A timeline's run up to now, as files.
import { counted } from "../../engine/limits.ts";
import type { Mod } from "../../index.ts";
import { FrameSampler } from "../../io/recordings/frames.ts";
import { CSV } from "../../io/recordings/write-text.ts";
import { type Replay, writeReplay } from "../../simulation/replay.ts";
import type { Timeline } from "./timeline.ts";

const FPS = 10;
const MOST_ROWS = 3_000_000;

/** As `crowdwright run --out` writes it. */
export async function trajectoriesOf(timeline: Timeline): Promise<Blob> {
  const [sampler, parts] = [new FrameSampler(FPS), [new Blob([CSV.header(FPS)])]];
  let [rows, chunk] = [0, ""];
  const add = (row: string): void => {
    if (++rows > MOST_ROWS)
      throw new Error(
        `A page saves up to ${counted(MOST_ROWS)} rows. Go back on the timeline, or save a replay and give it to \`crowdwright run --out\`.`,
      );
    chunk += row;
    if (rows % 10_000 > 0) return;
    parts.push(new Blob([chunk]));
    chunk = "";
  };
  await timeline.review(({ sim }) => sampler.catchUp(sim, (shot) => CSV.rows(shot, add)));
  return new Blob([...parts, chunk], { type: "text/csv" });
}

/** A file holds no code, so it starts where the mods last changed. */
export async function replayOf(timeline: Timeline): Promise<Uint8Array> {
  let start: { snapshot: Uint8Array; mods: readonly Mod[] } | undefined;
  const calls: Replay["calls"] = [];
  await timeline.review((copy) => {
    if (copy.mods === start?.mods) return;
    start = { snapshot: copy.sim.snapshot(), mods: copy.mods };
    calls.length = 0;
    copy.onCall = (call) => calls.push({ step: copy.step, call });
  });
  return writeReplay(start?.snapshot as Uint8Array, calls, timeline.sim);
}
