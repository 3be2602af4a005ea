// Streams a run's trajectories to a file, in bounded memory.
import { InputError } from "../engine/errors.ts";
import { extensionOf } from "../io/formats/file-kinds.ts";
import { FrameSampler } from "../io/recordings/frames.ts";
import { CSV, JUELICH, type TextFormat } from "../io/recordings/write-text.ts";
import type { Simulation } from "../simulation/simulation.ts";
import { WholeFile } from "./whole-file.ts";
import type { Writer } from "./writer.ts";

const CHUNK_LENGTH = 1 << 16;

export interface Recorder {
  /** Call it at the start and after each step. */
  record(sim: Simulation): void;
  commit(): void;
  /** Leaves an existing file as it was, unless `commit` came first. */
  discard(): void;
}

/** The name's extension chooses the format. */
export async function openRecorder(sim: Simulation, path: string, fps: number): Promise<Recorder> {
  const extension = extensionOf(path);
  if (!["csv", "txt", "sqlite"].includes(extension))
    throw new InputError(
      `${path}: trajectories are written as CSV, Jülich text or JuPedSim SQLite. End the name with .csv, .txt or .sqlite.`,
    );
  const sqlite = extension === "sqlite" ? await import("./sqlite.ts") : undefined;
  const file = new WholeFile(path);
  try {
    const writer =
      sqlite?.sqliteWriter(file.partial, sim, fps) ?? textWriter(file, extension === "csv" ? CSV : JUELICH, fps);
    const sampler = new FrameSampler(fps);
    return {
      record: (current) => sampler.catchUp(current, writer.write),
      commit() {
        writer.finish();
        file.commit();
      },
      discard() {
        try {
          writer.close?.();
        } finally {
          file.discard();
        }
      },
    };
  } catch (error) {
    file.discard();
    throw error;
  }
}

function textWriter(file: WholeFile, format: TextFormat, fps: number): Writer {
  let chunk = format.header(fps);
  const finish = (): void => {
    file.write(chunk);
    chunk = "";
  };
  const add = (row: string): void => {
    chunk += row;
    if (chunk.length > CHUNK_LENGTH) finish();
  };
  return { write: (shot) => format.rows(shot, add), finish };
}
