import type { Shot } from "../io/recordings/frames.ts";

/** Writes the frames of a run to a file in one format. */
export interface Writer {
  write(shot: Shot): void;
  finish(): void;
  /** Lets go of the file, whether it was finished or not. */
  close?(): void;
}
