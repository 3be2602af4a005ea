import type { Mod } from "../../index.ts";

export interface Keyframe {
  step: number;
  /** How many commands had been carried out. */
  commands: number;
  snapshot: Uint8Array;
  mods: readonly Mod[];
}

const MOST_FRAMES = 200;
const MOST_BYTES = 128_000_000;

/** Snapshots along a run, in bounded memory. When they are too many, the one that is missed least goes. */
export class Keyframes {
  private readonly frames: Keyframe[];
  private readonly mostBytes: number;

  constructor(first: Keyframe, mostBytes = MOST_BYTES) {
    this.frames = [first];
    this.mostBytes = mostBytes;
  }

  get first(): Keyframe {
    return this.frames[0];
  }

  get last(): Keyframe {
    return this.frames[this.frames.length - 1];
  }

  get bytes(): number {
    return this.frames.reduce((sum, { snapshot }) => sum + snapshot.length, 0);
  }

  add(frame: Keyframe): void {
    const { frames } = this;
    frames.push(frame);
    while (frames.length > 2 && (frames.length > MOST_FRAMES || this.bytes > this.mostBytes)) {
      const gaps = frames.slice(2).map(({ step }, before) => step - frames[before].step);
      frames.splice(1 + gaps.indexOf(Math.min(...gaps)), 1);
    }
  }

  /** The last one at or before a step; failing that the first. */
  before(step: number): Keyframe {
    return this.frames.findLast((frame) => frame.step <= step) ?? this.first;
  }

  dropAfter(step: number): void {
    this.frames.length = this.frames.indexOf(this.before(step)) + 1;
  }

  /** Drops the oldest, up to the first that follows this many commands. The last always stays. */
  dropBefore(commands: number): void {
    while (this.frames.length > 1 && this.first.commands < commands) this.frames.shift();
  }
}
