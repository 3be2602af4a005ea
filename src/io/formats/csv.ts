const FORMULA = /^\s*[=+\-@]|^[\t\r]/;

/** Text as one cell. A leading apostrophe keeps a spreadsheet from reading it as a formula. */
export function csvText(text: string): string {
  const inert = FORMULA.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** Takes that apostrophe off again. */
export function textOfCell(cell: string): string {
  return cell[0] === "'" && FORMULA.test(cell.slice(1)) ? cell.slice(1) : cell;
}
