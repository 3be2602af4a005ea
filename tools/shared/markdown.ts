// Markdown tables, and the marked places in the docs that hold them.

type Cells = readonly string[];

/** One row of a table. */
export const tableRow = (cells: Cells): string => `| ${cells.join(" | ")} |`;

/** A table whose columns are all aligned to the left. */
export function table(header: Cells, rows: readonly Cells[]): string {
  return [tableRow(header), `|${"---|".repeat(header.length)}`, ...rows.map(tableRow)].join("\n");
}

/** A table whose first `labels` columns are text. The other columns are figures, aligned to the right. */
export function figureTable(header: Cells, rows: readonly Cells[], labels: number): string {
  return [header, header.map((_, column) => (column < labels ? "---" : "--:")), ...rows].map(tableRow).join("\n");
}

/** Replaces what a page holds between `<!-- script: name -->` and `<!-- end -->` with a table. */
export function withTable(text: string, name: string, markdown: string, script: string): string {
  const [opening, closing] = [`<!-- ${script}: ${name} -->`, "<!-- end -->"];
  const start = text.indexOf(opening);
  const end = text.indexOf(closing, start);
  if (start < 0 || end < 0)
    throw new Error(`the page has no place for the table "${name}". Add ${opening} and ${closing}.`);
  return `${text.slice(0, start)}${opening}\n${markdown}\n${text.slice(end)}`;
}
