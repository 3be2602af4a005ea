import type { Frame } from "../simulation/frame.ts";

export const CSV_HEADER = "time,id,x,y,vx,vy,radius,crowd,group\n";

/** Text as one cell. A leading apostrophe keeps a spreadsheet from reading it as a formula. */
export function csvText(text: string): string {
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** To a tenth of a millimetre. */
const rounded = (value: number): number => Math.round(value * 1e4) / 1e4;

/** One row of a frame. `crowds` are cells from `csvText`. */
export function csvRow(time: number, frame: Readonly<Frame>, index: number, crowds: readonly string[]): string {
  const { id, x, y, vx, vy, radius, crowd, group } = frame;
  const place = `${rounded(x[index])},${rounded(y[index])},${rounded(vx[index])},${rounded(vy[index])}`;
  return `${time},${id[index]},${place},${rounded(radius[index])},${crowds[crowd[index]]},${group[index]}\n`;
}
