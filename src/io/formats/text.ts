import { InputError } from "../../engine/errors.ts";
import { counted } from "../../engine/limits.ts";
import { problemInText } from "../../engine/text-place.ts";

/**
 * UTF-8, or UTF-16 as Windows tools write it. A byte-order mark is dropped. Other text is read in the code page that
 * `legacy` finds declared in it, and refused if that is none.
 */
export function decodeText(bytes: Uint8Array, legacy: (lossy: string) => string | undefined = () => undefined): string {
  const isLittle = (bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0);
  const isBig = (bytes[0] === 0xfe && bytes[1] === 0xff) || bytes[0] === 0;
  const encoding = isLittle ? "utf-16le" : isBig ? "utf-16be" : "utf-8";
  const text = decoded(bytes, encoding);
  if (text?.slice(0, 1000).includes("\0"))
    throw new InputError("the file is not UTF-8 or UTF-16 text. Is it the right file?");
  if (text !== undefined) return text.replace(/^\ufeff+/, "");
  const lossy = new TextDecoder(encoding).decode(bytes);
  const codePage = encoding === "utf-8" ? legacy(lossy) : undefined;
  const older = codePage && decoded(bytes, codePage);
  if (older) return older;
  throw problemInText(lossy, lossy.indexOf("\ufffd"), "the file is not UTF-8 or UTF-16 text. Save it as UTF-8.");
}

/** For a format in which only comments have letters beyond ASCII. */
export const ANY_CODE_PAGE = (): string => "latin1";

function decoded(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Visits each line without its ending, and holds no list of them. Lines count from 1. */
export function eachLine(text: string, visit: (line: string, number: number) => void): void {
  const ending = text.includes("\n") ? "\n" : "\r";
  for (let [start, number] = [0, 1]; start < text.length; number++) {
    const found = text.indexOf(ending, start);
    const end = found < 0 ? text.length : found;
    let last = end;
    while (last > start && text[last - 1] === "\r") last--;
    visit(text.slice(start, last), number);
    start = end + 1;
  }
}

export const problemInLine = (line: number, problem: string): InputError => new InputError(`line ${line}: ${problem}`);

/** "1 wall", "2 walls". */
export const some = (count: number, one: string, many = `${one}s`): string =>
  `${counted(count)} ${count === 1 ? one : many}`;
