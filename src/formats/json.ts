import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { InputError, show } from "../engine/errors.ts";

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

/** UTF-8, or UTF-16 as Windows tools write it. A byte-order mark is dropped. */
function decodeText(bytes: Uint8Array): string {
  const isLittle = bytes[0] === 0xff || (bytes[0] !== 0 && bytes[1] === 0);
  const encoding = isLittle ? "utf-16le" : bytes[0] === 0xfe || bytes[0] === 0 ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new InputError("the file is not UTF-8 or UTF-16 text. Save it as UTF-8.");
  }
}

/** JSON as people save it: comments and a last comma are fine, and an error gives its line. */
export function parseJson(bytes: Uint8Array): unknown {
  const text = decodeText(bytes);
  const problemAt = (offset: number, problem: string): InputError => {
    const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
    return new InputError(`line ${lines.length}, column ${lines[lines.length - 1].length + 1}: ${problem}`);
  };
  const valueFrom = ({ type, value, children = [] }: Node): unknown => {
    if (type === "array") return children.map(valueFrom);
    if (type !== "object") return value;
    const entries = new Map<string, unknown>();
    for (const [key, inner] of children.map((property) => property.children ?? [])) {
      if (entries.has(key.value)) throw problemAt(key.offset, `${show(key.value)} is given twice. Remove one.`);
      entries.set(key.value, valueFrom(inner));
    }
    return Object.fromEntries(entries);
  };

  if (text.trim() === "") throw new InputError('the file is empty. It should start as {"version": 1, ...}.');
  try {
    const errors: ParseError[] = [];
    const tree = parseTree(text, errors, { allowTrailingComma: true });
    if (tree && errors.length === 0) return valueFrom(tree);
    const code = printParseErrorCode(errors[0].error);
    throw problemAt(errors[0].offset, CURES[code] ?? `this is not valid JSON (${code}). Retype it.`);
  } catch (error) {
    throw error instanceof RangeError ? new InputError("the file is nested too deeply. Check its brackets.") : error;
  }
}
