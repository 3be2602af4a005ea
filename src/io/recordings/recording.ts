// Recorded trajectories, whatever file they came from.
import { InputError, show } from "../../engine/errors.ts";
import { counted, MOST_AGENTS, MOST_ROWS, WIDEST_FLOOR } from "../../engine/limits.ts";
import type { Polygon } from "../../geometry/polygons.ts";
import { type Bounds, FURTHEST, spanOf } from "../../geometry/segments.ts";
import { UNIT_NAMES } from "../../world/values.ts";
import { MissingOptionError, type Unit } from "../formats/missing-option.ts";
import { some } from "../formats/text.ts";

/** What a file may leave unsaid. They overrule what it says. */
export interface RecordingOptions {
  unit?: Unit;
  fps?: number;
}

/** One person, in seconds and metres, by rising time. */
export interface Track {
  id: string;
  crowd?: string;
  group?: string;
  radius?: number;
  time: number[];
  x: number[];
  y: number[];
}

export interface Recording {
  /** In the order in which they appear. */
  tracks: Track[];
  rows: number;
  /** The first and the last time, and the usual time between two frames. */
  start: number;
  end: number;
  interval: number;
  bounds: Bounds;
  /** If the file has one. */
  floor?: Polygon[];
  notes: string[];
}

/** The name of the model that plays a recording. */
export const RECORDED = "recorded";
export const TOO_MANY_ROWS = `it has over ${counted(MOST_ROWS)} rows, which is the limit. Take a part of it, or fewer frames a second.`;
export const USUAL_RATES = ["10", "16", "25", "30"];
/** In seconds. */
const LONGEST = 1e6;

export function checkRate(fps: number): number {
  if (fps > 0 && fps <= 10_000) return fps;
  throw new MissingOptionError(`its frame rate is ${fps}.`, "fps", USUAL_RATES);
}

/** Gathers rows, which may come in any order. */
export class Tracks {
  readonly notes: string[] = [];
  private readonly byId = new Map<string, Track>();
  private readonly bounds = { left: Infinity, bottom: Infinity, right: -Infinity, top: -Infinity };

  add(id: string, time: number, x: number, y: number): Track {
    const { byId, bounds } = this;
    let track = byId.get(id);
    if (!track) {
      if (byId.size === MOST_AGENTS)
        throw new InputError(
          `it has over ${counted(MOST_AGENTS)} people, which is the limit. Is its id column the right one?`,
        );
      track = { id, time: [], x: [], y: [] };
      byId.set(id, track);
    }
    track.time.push(time);
    track.x.push(x);
    track.y.push(y);
    bounds.left = Math.min(bounds.left, x);
    bounds.right = Math.max(bounds.right, x);
    bounds.bottom = Math.min(bounds.bottom, y);
    bounds.top = Math.max(bounds.top, y);
    return track;
  }

  finish(): Recording {
    const { bounds, notes } = this;
    if (this.byId.size === 0) throw new InputError("it has no rows of positions. Is it the right file?");
    if (
      !(spanOf(bounds) <= WIDEST_FLOOR) ||
      !Object.values(bounds).every((side) => Math.abs(side) < FURTHEST - WIDEST_FLOOR)
    )
      throw new MissingOptionError(
        `as its unit reads, the positions span ${Number(spanOf(bounds).toPrecision(4))} m from x = ${bounds.left}, and the limit is ${WIDEST_FLOOR} m.`,
        "unit",
        UNIT_NAMES,
      );
    const tracks = [...this.byId.values()];
    const repeats = tracks.reduce((sum, track) => sum + putInOrder(track), 0);
    if (repeats > 0) notes.push(`Skipped: ${some(repeats, "row that repeats another", "rows that repeat another")}.`);
    tracks.sort((a, b) => a.time[0] - b.time[0]);
    const [start, end] = [
      tracks[0].time[0],
      tracks.reduce((last, { time }) => Math.max(last, time[time.length - 1]), -Infinity),
    ];
    if (!(end - start <= LONGEST))
      throw new InputError(`it lasts ${end - start} s, and the limit is ${counted(LONGEST)} s. Give times in seconds.`);
    const gaps = tracks.flatMap(({ time }) => (time.length > 1 ? [time[1] - time[0]] : [])).sort((a, b) => a - b);
    const rows = tracks.reduce((sum, { time }) => sum + time.length, 0);
    return { tracks, rows, start, end, interval: gaps[gaps.length >> 1] ?? 1, bounds, notes };
  }
}

/** Returns how many repeated rows it dropped. */
function putInOrder(track: Track): number {
  const { time, x, y } = track;
  if (time.every((now, row) => row === 0 || now > time[row - 1])) return 0;
  const order = [...time.keys()]
    .sort((a, b) => time[a] - time[b])
    .filter((row, at, rows) => {
      const before = rows[at - 1];
      if (time[row] !== time[before]) return true;
      if (x[row] === x[before] && y[row] === y[before]) return false;
      throw new InputError(
        `id ${show(track.id)} is in two places at ${time[row]} s. Give each person an id, and keep to one run in a file.`,
      );
    });
  [track.time, track.x, track.y] = [time, x, y].map((column) => order.map((row) => column[row]));
  return time.length - order.length;
}
