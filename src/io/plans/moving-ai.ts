// The Moving AI Lab's grid maps, and the lists of problems that go with them.
import { InputError, show } from "../../engine/errors.ts";
import { counted, MOST_CELLS } from "../../engine/limits.ts";
import { mapPoints } from "../../geometry/polygons.ts";
import type { Point } from "../../geometry/segments.ts";
import { metresIn } from "../formats/missing-option.ts";
import { ANY_CODE_PAGE, decodeText, eachLine, problemInLine } from "../formats/text.ts";
import { polygonsOfCells } from "./cells.ts";
import { type Choices, Draft } from "./draft.ts";

/** Ground and swamp; and out of bounds, trees and water. */
const PASSABLE = ".GS";
const BLOCKED = "@OTW";
const MOST_PROBLEMS = 10_000;

const sideOf = ({ tile, unit = "m" }: Choices): number => tile ?? metresIn(unit);

export function readMovingAiMap(text: string, choices: Choices): Draft {
  const draft = new Draft();
  const { cells, width, height } = gridOf(text);
  const side = sideOf(choices);
  draft.walkable = mapPoints(polygonsOfCells(cells, width), ([x, y]) => [x * side, (height - y) * side]);
  if ((choices.tile ?? choices.unit) === undefined)
    draft.notes.push("A cell is taken as 1 m. --tile gives another size.");
  return draft;
}

/** Each problem is one person, who walks from its start to its goal. */
export async function readMovingAiProblems(text: string, choices: Choices): Promise<Draft> {
  const problems: { map: string; numbers: number[] }[] = [];
  eachLine(text, (line, number) => {
    if (/^\s*(version\b|$)/i.test(line)) return;
    const [, map, ...rest] = line.trim().split(line.includes("\t") ? "\t" : / +/);
    const numbers = rest.map(Number);
    if (numbers.length < 7 || numbers.some((value) => !(value >= 0 && value <= MOST_CELLS)))
      throw problemInLine(
        number,
        "expected a bucket, a map, its width and height, a start, a goal and a length. Mend the line.",
      );
    if (map !== (problems[0]?.map ?? map))
      throw problemInLine(number, `it is for another map, ${show(map)}. Keep to one map in a file.`);
    if (problems.push({ map, numbers }) > MOST_PROBLEMS)
      throw problemInLine(number, `the limit is ${counted(MOST_PROBLEMS)} problems. Take fewer.`);
  });
  if (problems.length === 0) throw new InputError("it lists no problem. Import its .map instead.");
  const name = problems[0].map.replace(/^.*[/\\]/, "");
  const bytes = await choices.read(name);
  if (!bytes) throw new InputError(`its map ${show(name)} is missing. Put it beside this file.`);
  const draft = readMovingAiMap(decodeText(bytes, ANY_CODE_PAGE), choices);
  const side = sideOf(choices);
  draft.settings.script = problems.map(({ numbers: [, height, ...ends] }, index) => {
    const [start, goal] = [0, 2].map((at): Point => [(ends[at] + 0.5) * side, (height - ends[at + 1] - 0.5) * side]);
    const crowd = `problem-${index + 1}`;
    draft.crowds.push({ name: crowd, positions: [start] });
    return { at: 0, crowd, goal };
  });
  return draft;
}

function gridOf(text: string): { cells: Uint8Array; width: number; height: number } {
  const size = { width: 0, height: 0 };
  let cells: Uint8Array | undefined;
  let row = 0;
  eachLine(text, (whole, number) => {
    const line = whole.trim();
    if (line === "") return;
    if (cells) return readRow(line, number, cells, row++, size.width);
    const [key, value] = line.toLowerCase().split(/\s+/, 2);
    if ((key === "width" || key === "height") && /^[1-9]\d*$/.test(value)) size[key] = Number(value);
    else if (key === "map" && size.width > 0 && size.height > 0) {
      if (size.width * size.height > MOST_CELLS)
        throw problemInLine(number, `it has over ${counted(MOST_CELLS)} cells, which is the limit. Take a part of it.`);
      cells = new Uint8Array(size.width * size.height);
    } else if (key !== "type")
      throw problemInLine(
        number,
        `expected the lines "type octile", "height N", "width N" and "map", not ${show(line)}. Mend the header.`,
      );
  });
  if (!cells || row < size.height) throw new InputError(`it ends after ${row} of its rows. Is it cut off?`);
  return { cells, ...size };
}

function readRow(line: string, number: number, cells: Uint8Array, row: number, width: number): void {
  if (row * width >= cells.length)
    throw problemInLine(number, `the map has more rows than its height of ${row}. Mend the header.`);
  if (line.length !== width)
    throw problemInLine(number, `the row has ${line.length} cells, and the width is ${width}. Mend one of them.`);
  for (let column = 0; column < width; column++) {
    if (PASSABLE.includes(line[column])) cells[row * width + column] = 1;
    else if (!BLOCKED.includes(line[column]))
      throw problemInLine(
        number,
        `${show(line[column])} in column ${column + 1} is no terrain. Use one of ${PASSABLE} for floor, or of ${BLOCKED} for a wall.`,
      );
  }
}
