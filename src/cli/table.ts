/** Users' text for a terminal: control characters are shown and not obeyed. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

/** Indented columns. With `numeric`, all but the first are aligned to the right. */
export function table(rows: readonly (readonly (string | number)[])[], numeric = false): string {
  const cells = rows.map((row) => row.map((cell) => printable(String(cell))));
  const widths = cells[0].map((_, column) => cells.reduce((widest, row) => Math.max(widest, row[column].length), 0));
  const pad = (cell: string, column: number): string =>
    numeric && column > 0 ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return cells.map((row) => `  ${row.map(pad).join("  ")}`.trimEnd()).join("\n");
}

/** A URL that was given in the wrong place would be repeated in the message. */
export const withoutPasswords = (text: string): string => text.replace(/(rediss?:\/*)\S*@/gi, "$1***@");
