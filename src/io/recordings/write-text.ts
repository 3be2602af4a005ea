// The two text formats of trajectories.
import { csvText } from "../formats/csv.ts";
import { rounded, type Shot } from "./frames.ts";

export interface TextFormat {
  header(fps: number): string;
  rows(shot: Shot, write: (row: string) => void): void;
}

export const CSV: TextFormat = {
  header: () => "time,id,x,y,vx,vy,radius,crowd,group\n",
  rows({ time, frame: { count, id, x, y, vx, vy, radius, crowd, group }, crowdNames }, write) {
    const crowds = crowdNames.map(csvText);
    for (let i = 0; i < count; i++) {
      const motion = `${rounded(x[i])},${rounded(y[i])},${rounded(vx[i])},${rounded(vy[i])}`;
      write(`${time},${id[i]},${motion},${rounded(radius[i])},${crowds[crowd[i]]},${group[i]}\n`);
    }
  },
};

/** Readers search the comments for the unit and the rate, so no text of the user's goes there. */
export const JUELICH: TextFormat = {
  header: (fps) => `# framerate: ${fps} fps\n# id frame x/m y/m z/m\n`,
  rows({ number, frame: { count, id, x, y } }, write) {
    for (let i = 0; i < count; i++) write(`${id[i]}\t${number}\t${rounded(x[i])}\t${rounded(y[i])}\t0\n`);
  },
};
