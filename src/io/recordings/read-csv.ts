// A table with a row for each person in each frame, as we write it and as spreadsheets save it.
import { dsvFormat } from "d3-dsv";
import { InputError, show } from "../../engine/errors.ts";
import { countIn } from "../../engine/text-place.ts";
import { LIMITS, UNIT_NAMES } from "../../world/values.ts";
import { textOfCell } from "../formats/csv.ts";
import { MissingOptionError, metresIn, type Unit } from "../formats/missing-option.ts";
import { problemInLine } from "../formats/text.ts";
import { idOf, isComment, Numbers } from "./numbers.ts";
import { checkRate, type Recording, type RecordingOptions, Tracks, USUAL_RATES } from "./recording.ts";

/** The names that a column may have, in small letters with no spaces or underscores. */
const NAMES = {
  id: /^(agent|person|ped(estrian)?)?id$/,
  x: /^(pos(ition)?)?x$/,
  y: /^(pos(ition)?)?y$/,
  time: /^(t|(sim)?time)$/,
  frame: /^(fr|frame)$/,
  radius: /^radius$/,
  crowd: /^crowd$/,
  group: /^group$/,
};
type Column = keyof typeof NAMES;
/** The header is looked for in so many characters at the start. */
const TOP = 20_000;

interface Header {
  delimiter: string;
  /** Its line, and the offset of the one after it. */
  line: number;
  end: number;
  names: string[];
  /** By column: its place, or -1; and the unit in its name, as in "x (cm)" or "x/cm". */
  places: Record<Column, number>;
  units: string[];
}

export function hasCsvHeader(text: string): boolean {
  return (findHeader(text)?.places.time ?? -1) >= 0 || /[,;]/.test(findHeader(text)?.delimiter ?? "");
}

export function readCsv(text: string, options: RecordingOptions): Recording {
  const header = findHeader(text);
  if (!header)
    throw new InputError(
      'it has no header with the columns "time" (or "frame"), "id", "x" and "y". Add one as the first row.',
    );
  const { places, names } = header;
  const { metres, seconds } = scalesOf(header, options);
  const [tracks, numbers] = [new Tracks(), new Numbers()];
  const clock = places.time >= 0 ? "time" : "frame";
  let [next, width] = [header.line + 1, 0];
  dsvFormat(header.delimiter).parseRows(text.slice(header.end), (row) => {
    const line = next;
    next = row.reduce((sum, cell) => sum + countIn(cell, "\n"), next + 1);
    // Files that were joined repeat their header.
    if (row.every((cell) => cell.trim() === "") || isComment(row[0]) || row[places.x]?.trim() === names[places.x])
      return null;
    if (row.slice(names.length).some((cell) => cell.trim() !== ""))
      throw problemInLine(
        line,
        `it has ${row.length} cells, and the header ${names.length}. With decimal commas, part the cells with ";".`,
      );
    width ||= Math.min(row.length, names.findLastIndex(Boolean) + 1);
    if (row.length < width)
      throw problemInLine(line, `it has ${row.length} cells, and the first row ${width}. Is the file cut off?`);
    const read = (column: Column): number => numbers.read(row[places[column]], column, line);
    const [time, x, y] = [read(clock) * seconds, read("x") * metres, read("y") * metres];
    const id = idOf(row[places.id] ?? "");
    if (id === "") throw problemInLine(line, "the id is missing. Fill it in or remove the row.");
    const track = tracks.add(id, time, x, y);
    if (track.time.length > 1) return null;
    track.crowd = textOfCell(row[places.crowd]?.trim() ?? "") || undefined;
    track.group = idOf(row[places.group] ?? "") || undefined;
    if (row[places.radius]?.trim())
      track.radius = Math.min(LIMITS.radius.most, Math.max(LIMITS.radius.least, read("radius") * metres));
    return null;
  });
  return tracks.finish();
}

/** The first line that names an id, x, y and a time or a frame, with any of the usual delimiters. */
function findHeader(text: string): Header | undefined {
  for (const [index, { 0: whole, index: start }] of [
    ...text.slice(0, TOP).matchAll(/[^\r\n]*(\r*\n|\r|$)/g),
  ].entries()) {
    for (const delimiter of [",", ";", "\t", "|"]) {
      const names = (dsvFormat(delimiter).parseRows(whole)[0] ?? []).map((name) => name.trim());
      const parts = names.map((name) =>
        name
          .toLowerCase()
          .replace(/[\s_"]/g, "")
          .split(/[/[\]()]/),
      );
      const placesOf = (column: string): number[] =>
        [...parts.keys()].filter((at) => NAMES[column as Column].test(parts[at][0]));
      const places = Object.fromEntries(
        Object.keys(NAMES).map((column) => [column, placesOf(column)[0] ?? -1]),
      ) as Header["places"];
      if (Math.min(places.id, places.x, places.y, Math.max(places.time, places.frame)) < 0) continue;
      const twice = ["id", "x", "y", "time"].find((column) => placesOf(column).length > 1);
      if (twice) throw problemInLine(index + 1, `two columns could be ${show(twice)}. Rename or remove one.`);
      return {
        delimiter,
        line: index + 1,
        end: start + whole.length,
        names,
        places,
        units: parts.map(([, unit = ""]) => unit),
      };
    }
  }
  return undefined;
}

function scalesOf(
  { places, units, names, line }: Header,
  { unit, fps }: RecordingOptions,
): { metres: number; seconds: number } {
  const said = units[places.x] || "m";
  if (unit === undefined && !(UNIT_NAMES.includes(said as "m") && (units[places.y] || said) === said))
    throw new MissingOptionError(
      `the unit of ${show(names[places.x])} and ${show(names[places.y])} is not clear.`,
      "unit",
      UNIT_NAMES,
    );
  const metres = metresIn(unit ?? (said as Unit));
  if (places.time < 0 && fps === undefined)
    throw new MissingOptionError("it counts in frames, and does not say its frame rate.", "fps", USUAL_RATES);
  if (places.time < 0) return { metres, seconds: 1 / checkRate(fps as number) };
  if (!/^(m?s|sec(onds)?)?$/.test(units[places.time]))
    throw problemInLine(line, `the unit of ${show(names[places.time])} is unknown. Give the times in s or ms.`);
  return { metres, seconds: units[places.time] === "ms" ? 0.001 : 1 };
}
