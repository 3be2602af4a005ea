import type { Frame } from "../simulation/frame.ts";
import type { Simulation } from "../simulation/simulation.ts";

export const CSV_HEADER = "time,id,x,y,vx,vy,radius,crowd,group\n";

/** Text as one cell. A leading apostrophe keeps a spreadsheet from reading it as a formula. */
export function csvText(text: string): string {
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** To a tenth of a millimetre. */
const rounded = (value: number): number => Math.round(value * 1e4) / 1e4;

/** One row of a frame. `crowds` are cells from `csvText`. */
function csvRow(time: number, frame: Readonly<Frame>, index: number, crowds: readonly string[]): string {
  const { id, x, y, vx, vy, radius, crowd, group } = frame;
  const place = `${rounded(x[index])},${rounded(y[index])},${rounded(vx[index])},${rounded(vy[index])}`;
  return `${time},${id[index]},${place},${rounded(radius[index])},${crowds[crowd[index]]},${group[index]}\n`;
}

/** A run's rows, at so many frames a second from time 0. */
export class CsvFrames {
  private readonly fps: number;
  private frames = 0;

  constructor(fps: number) {
    this.fps = fps;
  }

  /** Writes the frames up to the simulation's time. One that falls within the last step is interpolated. */
  catchUp(sim: Simulation, write: (row: string) => void): void {
    for (; this.frames / this.fps <= sim.time + 1e-9; this.frames++) {
      const time = this.frames / this.fps;
      const frame = sim.frame(Math.min(1, Math.max(0, 1 - (sim.time - time) / sim.world.dt)));
      const crowds = sim.crowdNames.map(csvText);
      for (let i = 0; i < frame.count; i++) write(csvRow(Math.round(time * 1e6) / 1e6, frame, i, crowds));
    }
  }
}
