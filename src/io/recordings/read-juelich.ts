// The text format of Forschungszentrum Jülich: comments, then rows of id, frame, x, y and anything else.

import { MissingOptionError, metresIn, type Unit } from "../formats/missing-option.ts";
import { eachLine, problemInLine } from "../formats/text.ts";
import { idOf, isComment, Numbers } from "./numbers.ts";
import { checkRate, type Recording, type RecordingOptions, Tracks, USUAL_RATES } from "./recording.ts";

/** As in "x/cm", "X [m]", "(in metres)" or "unit: cm". */
const UNIT =
  /(?:\bx ?[/[(]|\b(?:x|coordinates|positions)\b.{0,60}?\bin |\bunits?:? ?)(?:(c|m)?m|(centi|milli)?met(?:re|er)s?)\b/i;
const MOST_COLUMNS = 100;
const RATE = /frame ?rate\W{0,9}?(\d+(?:[.,]\d+)?)/i;

export function readJuelich(text: string, options: RecordingOptions): Recording {
  const [tracks, numbers] = [new Tracks(), new Numbers()];
  const said: RecordingOptions = {};
  let scale: { metres: number; fps: number } | undefined;
  let width = 0;
  eachLine(text, (whole, number) => {
    const line = whole.trim();
    // A title or a row of column names may lack its "#".
    if (line === "" || isComment(line) || (!scale && !isRow(line))) return scale ? undefined : noteHeader(line, said);
    scale ??= scaleOf({ unit: options.unit ?? said.unit, fps: options.fps ?? said.fps });
    const cells = line.split(/\s+/, MOST_COLUMNS);
    const [id, frame, x, y] = cells;
    width ||= Math.max(4, cells.length);
    // With a cell missing, the ones after it would be taken for it.
    if (cells.length !== width)
      throw problemInLine(
        number,
        `expected ${width} numbers with spaces or tabs between them, starting with id, frame, x and y. Is the file cut off?`,
      );
    numbers.read(id, "the id", number);
    tracks.add(
      idOf(id),
      numbers.read(frame, "the frame", number) / scale.fps,
      numbers.read(x, "x", number) * scale.metres,
      numbers.read(y, "y", number) * scale.metres,
    );
  });
  return tracks.finish();
}

function isRow(line: string): boolean {
  return line.split(/[\s;,"]+/, 6).filter((cell) => /^[-+]?[\d.]+$/.test(cell)).length >= 3;
}

function noteHeader(line: string, said: RecordingOptions): void {
  const comment = line.slice(0, 1000);
  const [isUnit, short, long] = UNIT.exec(comment) ?? [];
  const rate = RATE.exec(comment)?.[1];
  if (isUnit) said.unit = `${(short ?? long ?? "").slice(0, 1).toLowerCase()}m` as Unit;
  if (rate) said.fps ??= Number(rate.replace(",", "."));
}

function scaleOf({ unit, fps }: RecordingOptions): { metres: number; fps: number } {
  if (unit === undefined)
    throw new MissingOptionError(
      `it does not say its unit${fps === undefined ? " or its frame rate (--fps)" : ""}. Older files are in cm.`,
      "unit",
      ["cm", "m", "mm"],
    );
  if (fps === undefined) throw new MissingOptionError("it does not say its frame rate.", "fps", USUAL_RATES);
  return { metres: metresIn(unit), fps: checkRate(fps) };
}
