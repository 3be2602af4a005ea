import { printParseErrorCode, visit } from "jsonc-parser";
import { InputError, show } from "../../engine/errors.ts";
import { counted, DEEPEST, MOST_PARTS, TOO_DEEP } from "../../engine/limits.ts";
import { problemInText } from "../../engine/text-place.ts";
import { decodeText } from "./text.ts";

const CURES: Record<string, string> = {
  InvalidSymbol: 'this is not JSON. Put keys and text in straight double quotes (").',
  PropertyNameExpected: "a key in double quotes is missing.",
  ValueExpected: "a value is missing.",
  ColonExpected: 'a ":" is missing after the key.',
  CommaExpected: 'a "," is missing before this.',
  CloseBraceExpected: 'a "}" is missing. Is the file cut off?',
  CloseBracketExpected: 'a "]" is missing. Is the file cut off?',
  EndOfFileExpected: "the file should end here. Remove the rest.",
  UnexpectedEndOfString: "the text has no closing quote.",
};

/** JSON as people save it: comments and a last comma are fine, and an error gives its line. */
export function parseJson(bytes: Uint8Array): unknown {
  const text = decodeText(bytes);
  if (text.trim() === "") throw new InputError('the file is empty. It should start as {"version": 1, ...}.');
  const { strict, keys } = survey(text);
  try {
    const value: unknown = JSON.parse(strict);
    if (countKeys(value) === keys) return value;
  } catch {
    // The slower parser below finds the place.
  }
  return throwFirstProblem(text);
}

/** Holds the text to the limits, counts its keys, and takes out its comments and last commas. */
function survey(text: string): { strict: string; keys: number } {
  const kept: string[] = [];
  let [from, depth, parts, keys] = [0, 0, 0, 0];
  const marks = /["[\]{}:]|\/\/[^\r\n]*|\/\*|,(?=\s*[\]}/])/g;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    const { 0: found, index } = mark;
    if (found === '"') marks.lastIndex = endOfString(text, index);
    else if (found === ":") keys++;
    else if (found === "]" || found === "}") depth--;
    else if (found === "[" || found === "{") {
      if (++depth > DEEPEST) throw problemInText(text, index, TOO_DEEP);
      if (++parts > MOST_PARTS)
        throw new InputError(`it has over ${counted(MOST_PARTS)} lists and objects, which is the limit. Simplify it.`);
    } else if (found !== "," || isLastComma(text, index)) {
      if (found === "/*") marks.lastIndex = endOfComment(text, index);
      kept.push(text.slice(from, index));
      from = marks.lastIndex;
    }
  }
  return { strict: [...kept, text.slice(from)].join(" "), keys };
}

function endOfString(text: string, start: number): number {
  const marks = /\\.|"/gs;
  marks.lastIndex = start + 1;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) if (mark[0] === '"') return marks.lastIndex;
  return text.length;
}

const endOfComment = (text: string, start: number): number =>
  (text.indexOf("*/", start + 2) + 1 || text.length - 1) + 1;

function isLastComma(text: string, comma: number): boolean {
  const gap = /\s+|\/\/[^\r\n]*/y;
  for (let at = comma + 1; ; ) {
    gap.lastIndex = at;
    if (gap.test(text)) at = gap.lastIndex;
    else if (text.startsWith("/*", at)) at = endOfComment(text, at);
    else return text[at] === "]" || text[at] === "}";
  }
}

function countKeys(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  const parts: unknown[] = Array.isArray(value) ? value : Object.values(value);
  return parts.reduce((sum: number, part) => sum + countKeys(part), Array.isArray(value) ? 0 : parts.length);
}

function throwFirstProblem(text: string): never {
  const keys: Set<string>[] = [];
  let depth = 0;
  const enter = (offset: number): void => {
    if (++depth > DEEPEST) throw problemInText(text, offset, TOO_DEEP);
    keys[depth] = new Set();
  };
  const leave = (): void => void depth--;
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onObjectProperty(key, offset) {
        if (keys[depth].has(key)) throw problemInText(text, offset, `${show(key)} is given twice. Remove one.`);
        keys[depth].add(key);
      },
      onError(error, offset) {
        const code = printParseErrorCode(error);
        throw problemInText(text, offset, CURES[code] ?? `this is not valid JSON (${code}). Retype it.`);
      },
    },
    { allowTrailingComma: true },
  );
  throw new InputError("the file is not valid JSON. Look for unusual spaces, and retype them.");
}

/** A scene as a file: indented, with each list of numbers or points on one line. */
export function writeJson(value: unknown, indent = ""): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "null";
  const inner = `${indent}  `;
  if (Array.isArray(value)) {
    const isFlat = value.every((part) => typeof part !== "object" || typeof part?.[0] === "number");
    const parts = value.map((part) => writeJson(part, inner));
    return isFlat ? `[${parts.join(", ")}]` : `[\n${inner}${parts.join(`,\n${inner}`)}\n${indent}]`;
  }
  const entries = Object.entries(value).filter(([, part]) => part !== undefined);
  const lines = entries.map(([key, part]) => `${inner}${JSON.stringify(key)}: ${writeJson(part, inner)}`);
  return lines.length === 0 ? "{}" : `{\n${lines.join(",\n")}\n${indent}}`;
}
