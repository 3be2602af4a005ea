import { show } from "../../engine/errors.ts";
import { problemInLine } from "../formats/text.ts";

const NUMBER = /^[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?$/i;

/** Reads a file's numbers, with decimal points or decimal commas. With both, one of them might group thousands, so it refuses. */
export class Numbers {
  private first: { mark: string; text: string; line: number } | undefined;

  read(cell: string | undefined, column: string, line: number): number {
    const text = cell?.trim().replace("\u2212", "-") ?? "";
    if (text === "")
      throw problemInLine(line, `${column} is missing. Fill it in or remove the row. Is the file cut off?`);
    const mark = text.includes(",") ? "," : text.includes(".") ? "." : "";
    const value = NUMBER.test(text) ? Number(mark === "," ? text.replace(",", ".") : text) : Number.NaN;
    if (!Number.isFinite(value))
      throw problemInLine(
        line,
        `${column} is ${show(text)}, which is not a plain number. Write it with no unit and no thousands separator.`,
      );
    if (mark === "") return value;
    this.first ??= { mark, text, line };
    if (mark === this.first.mark) return value;
    const other = `line ${this.first.line} has ${show(this.first.text)}`;
    throw problemInLine(
      line,
      `${column} is ${show(text)} and ${other}, so "." and "," are ambiguous. Use one decimal mark, and no thousands separator.`,
    );
  }
}

/** "007" and "7.0" are the id 7. */
export const idOf = (text: string): string => text.trim().replace(/^0*(\d+?)([.,]0+)?$/, "$1");

/** A spreadsheet's "#N/A" or "#REF!" is a broken cell, and no comment. */
export const isComment = (start: string): boolean => start[0] === "#" && !/^#(N\/A|[A-Z/0]+[!?])/.test(start);
