import { InputError } from "./errors.ts";

/** Makes an error for a problem at an offset into a text. The message starts with the line and the column, from 1. */
export function problemInText(text: string, offset: number, problem: string): InputError {
  let [line, start] = [1, 0];
  for (const { index, 0: ending } of text.slice(0, offset).matchAll(/\r\n?|\n/g)) {
    line++;
    start = index + ending.length;
  }
  return new InputError(`line ${line}, column ${offset - start + 1}: ${problem}`);
}

/** Counts how often `part` occurs in a text, without overlaps. `part` must not be empty. */
export function countIn(text: string, part: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + part.length)) count++;
  return count;
}
