import { closeSync, existsSync, openSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { InputError } from "../engine/errors.ts";
import { CSV_HEADER, CsvFrames } from "../formats/csv.ts";
import type { Simulation } from "../simulation/simulation.ts";
import { inFile } from "./file-errors.ts";

const CHUNK_LENGTH = 1 << 16;

/** Streams trajectories to a file beside the real one, which it replaces only when it is whole. */
export class CsvRecorder {
  private readonly sim: Simulation;
  private readonly frames: CsvFrames;
  private readonly path: string;
  private readonly partial: string;
  private descriptor: number | undefined;
  private chunk = CSV_HEADER;

  constructor(sim: Simulation, file: string, fps: number) {
    this.sim = sim;
    this.frames = new CsvFrames(fps);
    try {
      if (!/\.csv$/i.test(file)) throw new InputError("only CSV can be written. End the name with .csv.");
      if (existsSync(file) && !statSync(file).isFile())
        throw new InputError("it is not a plain file. Choose another name.");
      this.path = existsSync(file) ? realpathSync(file) : file;
      this.partial = `${this.path}.${process.pid}.part`;
      this.descriptor = openSync(this.partial, "w");
    } catch (error) {
      throw inFile(file, error);
    }
  }

  record(): void {
    this.frames.catchUp(this.sim, (row) => {
      this.chunk += row;
      if (this.chunk.length > CHUNK_LENGTH) this.flush();
    });
  }

  commit(): void {
    this.flush();
    this.close();
    renameSync(this.partial, this.path);
  }

  /** Leaves the real file as it was, unless `commit` came first. */
  discard(): void {
    this.close();
    rmSync(this.partial, { force: true });
  }

  private flush(): void {
    if (this.descriptor !== undefined) writeFileSync(this.descriptor, this.chunk);
    this.chunk = "";
  }

  private close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}
