import { type Drawing, parseString } from "dxf";
import { InputError, show } from "../../../engine/errors.ts";
import { MOST_CORNERS, TOO_MANY_CORNERS } from "../../../engine/limits.ts";
import { decodeText, eachLine, problemInLine } from "../../formats/text.ts";
import type { Draft } from "../draft.ts";

const SECTIONS = ["HEADER", "TABLES", "BLOCKS", "ENTITIES"];
const DRAWN = new Set([
  "LINE",
  "LWPOLYLINE",
  "POLYLINE",
  "VERTEX",
  "SEQEND",
  "CIRCLE",
  "ARC",
  "ELLIPSE",
  "SPLINE",
  "INSERT",
]);
/** By entity and group code: the largest size of the values that the package loops over. */
const LARGEST = new Map([
  ["ARC 50", 3600],
  ["ARC 51", 3600],
  ["ELLIPSE 41", 63],
  ["ELLIPSE 42", 63],
  ["SPLINE 71", 25],
]);

/**
 * The package takes a damaged file without a word, and drops the entities that it does not know. So the pairs of a
 * group code and a value are checked first, and it is given only what draws a line. The rest is listed as skipped.
 */
export function parseDxf(bytes: Uint8Array, draft: Draft): Drawing {
  if (new TextDecoder().decode(bytes.subarray(0, 18)) === "AutoCAD Binary DXF")
    throw new InputError("it is a binary DXF. Save it as ASCII DXF.");
  const text = decodeText(bytes, (lossy) => `windows-${/\$DWGCODEPAGE\s+3\s+ANSI_(\d+)/i.exec(lossy)?.[1] ?? 1252}`);
  const kept: string[] = [];
  let [section, type, corners] = ["", "", 0];
  let code: number | undefined;
  let isKept = false;
  eachLine(text, (line, number) => {
    const value = line.trim();
    if (type === "EOF" || (code === undefined && value === "" && type === "")) return;
    if (code === undefined) {
      if (!/^-?\d{1,4}$/.test(value))
        throw problemInLine(number, `expected a group code, not ${show(value)}. Save the drawing again as ASCII DXF.`);
      code = Number(value);
      return;
    }
    const group = code;
    code = undefined;
    if (group === 0) type = value;
    if (group === 2 && type === "SECTION" && section === "") {
      section = value;
      isKept = SECTIONS.includes(section);
      if (isKept) kept.push("0\nSECTION");
    } else if (group === 0) {
      const isEntity = ["BLOCKS", "ENTITIES"].includes(section) && !["BLOCK", "ENDBLK", "ENDSEC"].includes(type);
      isKept = SECTIONS.includes(section) && (!isEntity || DRAWN.has(type));
      if (type === "ENDSEC") section = "";
    } else if (group === 8 && !isKept && section !== "") {
      draft.skip(`${type.slice(0, 40)} ${section === "BLOCKS" ? "in a block" : `on layer ${show(unescaped(value))}`}`);
    }
    if (!isKept || group >= 999) return;
    if (group >= 10 && group < 100 && DRAWN.has(type)) {
      if (value === "" || !(Math.abs(Number(value)) <= (LARGEST.get(`${type} ${group}`) ?? Number.MAX_VALUE)))
        throw problemInLine(
          number,
          `${show(value)} is not a number that a ${type} can have here. Mend it, with a decimal point.`,
        );
      if (group === 10 && ++corners > MOST_CORNERS) throw new InputError(TOO_MANY_CORNERS);
    }
    kept.push(`${group}\n${unescaped(value)}`);
  });
  if (section !== "" || type === "") throw new InputError("it ends in the middle of the drawing. Is it cut off?");
  try {
    return parseString(kept.join("\n"));
  } catch {
    throw new InputError("its sections are out of order or incomplete. Save the drawing again as ASCII DXF.");
  }
}

/** Older files write a letter beyond their code page as \U+00E4. */
const unescaped = (text: string): string =>
  text.includes("\\")
    ? text.replace(/\\U\+([\da-f]{4})/gi, (_, hex) => String.fromCharCode(Math.max(32, Number.parseInt(hex, 16))))
    : text;
