import { closeSync, existsSync, openSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { InputError } from "../engine/errors.ts";
import { CSV_HEADER, csvRow, csvText } from "../formats/csv.ts";
import type { Simulation } from "../simulation/simulation.ts";
import { inFile } from "./file-errors.ts";

const CHUNK_LENGTH = 1 << 16;

/** Streams trajectories to a file beside the real one, which it replaces only when it is whole. */
export class CsvRecorder {
  private readonly sim: Simulation;
  private readonly fps: number;
  private readonly crowds: string[];
  private readonly path: string;
  private readonly partial: string;
  private descriptor: number | undefined;
  private chunk = CSV_HEADER;
  private frames = 0;

  constructor(sim: Simulation, file: string, fps: number) {
    this.sim = sim;
    this.fps = fps;
    this.crowds = sim.crowdNames.map(csvText);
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

  /** Writes the frames up to the simulation's time. One that falls within the last step is interpolated. */
  record(): void {
    const { sim } = this;
    for (; this.frames / this.fps <= sim.time + 1e-9; this.frames++) {
      const time = this.frames / this.fps;
      const frame = sim.frame(Math.min(1, Math.max(0, 1 - (sim.time - time) / sim.world.dt)));
      for (let i = 0; i < frame.count; i++) {
        this.chunk += csvRow(Math.round(time * 1e6) / 1e6, frame, i, this.crowds);
        if (this.chunk.length > CHUNK_LENGTH) this.flush();
      }
    }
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
